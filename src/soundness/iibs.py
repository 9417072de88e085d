"""The five ratios of the IIBS, for the code that checks their bands and the code that draws them."""

IIBS_RATIOS = ("capital_adequacy_ratio", "lcr", "nsfr", "leverage_ratio", "own_funds_surplus")
