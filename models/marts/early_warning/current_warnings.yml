models:
  - name: current_warnings
    description: Each country's latest signals against their thresholds.
    data_tests:
      - unique_key:
          arguments:
            columns: [country, model]
    columns:
      - name: country
        data_type: varchar
        description: The ISO 3166 alpha-2 code.
        constraints: [{type: not_null}]
      - name: model
        data_type: varchar
        description: credit_gap, logit or mmsm_dl.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The last day of the quarter.
      - name: signal
        data_type: double
        description: The gap in percentage points, or the probability that a crisis starts within the horizon.
      - name: threshold
        data_type: double
        description: The level at and above which a warning is on, learnt in training.
      - name: is_on
        data_type: boolean
        description: True if the signal is at or above the threshold.
      - name: on_since
        data_type: date
        description: The first quarter of the current run of warnings.
      - name: target
        data_type: varchar
        description: >-
          crises:<peer group> for dated crises, or distress:<country> for spells of a low stability index.
