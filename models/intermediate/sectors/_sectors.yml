models:
  - name: int_category_scores
    description: Each category's mean score, under every way of normalising.
  - name: int_compiled_indicators
    description: Sector ratios compiled from banks, as ratios of sums.
  - name: int_index_definitions
    description: The BSI and the custom indices in one table, with weights that add up to 1.
  - name: int_index_notes
    description: Why sectors lack indicators or an index.
  - name: int_indicator_pools
    description: The range and moments of each indicator within a peer group, for normalising.
  - name: int_indicator_scores
    description: Each indicator's normalised score, under every way of normalising.
  - name: int_rank_settings
    description: The vars that the rank intervals need.
  - name: int_rank_variants
    description: The category scores from which ranks are drawn.
  - name: int_ssi_candidates
    description: Each country's candidate indicators for the synthetic indices.
  - name: int_ssi_notes
    description: Why countries lack a synthetic index, and which indicators were dropped.
  - name: int_ssi_settings
    description: The var that Hellwig's selection needs.
  - name: int_ssi_steps
    description: The period that each period of a synthetic index is compared with.
  - name: int_ssi_values
    description: The selected indicators over complete periods, turned so that higher is more stable.
