models:
  - name: int_bank_amounts
    description: Each bank's stocks, and its flows at an annual rate.
  - name: int_bank_notes
    description: Why banks lack ratios or ratings.
  - name: int_own_funds_surplus
    description: The combined buffer that applies to each bank, and its capital above that.
  - name: int_ratio_parts
    description: The numerator and denominator of each ratio that can be computed, by the best formula.
  - name: int_reported_ratios
    description: The ratios that banks report, with their denominators where those are known.
