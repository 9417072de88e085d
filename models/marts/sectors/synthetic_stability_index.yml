models:
  - name: synthetic_stability_index
    description: >-
      The five synthetic stability indices (Maliszewski 2009). They compare a country with its own past
      only.
    data_tests:
      - unique_key:
          arguments:
            columns: [country, period, method]
    columns:
      - name: country
        data_type: varchar
        description: The ISO 3166 alpha-2 code.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The last day of the quarter.
        constraints: [{type: not_null}]
      - name: method
        data_type: varchar
        description: euclidean, weber, variance_equal, cdf or factor.
        constraints: [{type: not_null}]
      - name: value
        data_type: double
        description: The index; higher is more stable.
      - name: has_doubtful_input
        data_type: boolean
        description: True if it rests on an implausible figure.
