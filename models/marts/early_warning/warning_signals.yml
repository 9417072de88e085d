models:
  - name: warning_signals
    description: Each country's signals, from data up to each period.
    data_tests:
      - unique_key:
          arguments:
            columns: [country, period, model]
      - holds:
          name: warning_signals_is_coherent
          arguments:
            statement: "model = 'credit_gap' or signal between 0 and 1 + 1e-9"
    columns:
      - name: country
        data_type: varchar
        description: The ISO 3166 alpha-2 code.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The last day of the quarter.
        constraints: [{type: not_null}]
      - name: model
        data_type: varchar
        description: credit_gap, logit or mmsm_dl.
        constraints: [{type: not_null}]
      - name: signal
        data_type: double
        description: The gap in percentage points, or the probability that a crisis starts within the horizon.
      - name: threshold
        data_type: double
        description: The level at and above which a warning is on, learnt in training.
      - name: is_on
        data_type: boolean
        description: True if the signal is at or above the threshold.
      - name: is_pre_crisis
        data_type: boolean
        description: True within the horizon before a crisis; null where the quarter is not judged.
      - name: sample
        data_type: varchar
        description: training or out_of_time; null for a quarter in neither.
      - name: target
        data_type: varchar
        description: >-
          crises:<peer group> for dated crises, or distress:<country> for spells of a low stability index.
