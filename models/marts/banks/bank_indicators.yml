models:
  - name: bank_indicators
    description: Each bank's ratios, as reported or else computed from amounts.
    data_tests:
      - unique_key:
          arguments:
            columns: [bank_id, period, indicator]
    columns:
      - name: bank_id
        data_type: varchar
        description: The bank's identifier, as text.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The last day of the quarter.
        constraints: [{type: not_null}]
      - name: indicator
        data_type: varchar
        description: A measure of measure_catalogue.
        constraints: [{type: not_null}]
      - name: value
        data_type: double
        description: The ratio; null over a zero or negative denominator.
      - name: source
        data_type: varchar
        description: reported or computed.
      - name: formula
        data_type: varchar
        description: The row of ratio_formulas behind a computed ratio.
      - name: numerator
        data_type: double
        description: Its numerator, with flows annualised.
      - name: denominator
        data_type: double
        description: Its denominator.
      - name: is_plausible
        data_type: boolean
        description: False where the value is outside the measure's plausible range.
