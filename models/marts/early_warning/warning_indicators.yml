models:
  - name: warning_indicators
    description: The candidate warning indicators, each from data up to its period.
    data_tests:
      - unique_key:
          arguments:
            columns: [country, period, indicator]
    columns:
      - name: country
        data_type: varchar
        description: The ISO 3166 alpha-2 code.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The last day of the quarter.
        constraints: [{type: not_null}]
      - name: indicator
        data_type: varchar
        description: A candidate of warning_candidates.
        constraints: [{type: not_null}]
      - name: value
        data_type: double
        description: The transformed series.
      - name: risk_when
        data_type: varchar
        description: Whether a higher or a lower value warns.
