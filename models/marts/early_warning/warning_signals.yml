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
        description: combined, reference, credit_gap, logit or mmsm_dl.
        constraints: [{type: not_null}]
      - name: signal
        data_type: double
        description: The gap in percentage points, or a model's score from 0 to 1, which is not a probability.
      - name: threshold
        data_type: double
        description: The level at and above which a warning is on, learnt in training.
      - name: is_on
        data_type: boolean
        description: True at or above the threshold. Null without one, or below it without an essential indicator.
      - name: is_pre_crisis
        data_type: boolean
        description: True within the horizon before a crisis; null where the quarter is not judged.
      - name: sample
        data_type: varchar
        description: >-
          training or out_of_time; null for a period in neither. For reference it is validation or out_of_time, and
          null for the countries and years that it was trained on.
      - name: target
        data_type: varchar
        description: >-
          crises:<peer group> for dated crises, or distress:<country> for spells of a low stability index.
      - name: probability
        data_type: double
        description: >-
          The chance that a crisis starts within the horizon; null unless the model is calibrated out of time.
      - name: coverage
        data_type: double
        description: For combined and reference, the share of the factors' weight that the country has, 0 to 1.
      - name: backtest_signal
        data_type: double
        description: The signal of the model as it could be refitted when the year began.
      - name: backtest_threshold
        data_type: double
        description: The threshold of that refit.
