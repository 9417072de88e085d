models:
  - name: warning_calibration
    description: Each warning model's estimates of the chance of a crisis, against what happened.
    data_tests:
      - unique_key:
          arguments:
            columns: [target, model, sample, band_from]
    columns:
      - name: target
        data_type: varchar
        description: crises:<peer group> for dated crises, or distress:<country> for spells of a low stability index.
        constraints: [{type: not_null}]
      - name: model
        data_type: varchar
        description: combined, reference, credit_gap, logit or mmsm_dl.
        constraints: [{type: not_null}]
      - name: sample
        data_type: varchar
        description: training or out_of_time; for reference, validation or out_of_time.
        constraints: [{type: not_null}]
      - name: band_from
        data_type: double
        description: The lowest estimate of the band.
        constraints: [{type: not_null}]
      - name: observations
        data_type: bigint
        description: How many periods have an estimate in the band.
      - name: events
        data_type: bigint
        description: How many of them are pre-crisis.
      - name: mean_signal
        data_type: double
        description: Their mean signal.
      - name: predicted
        data_type: double
        description: Their mean estimate, which is the signal rescaled to the training years.
      - name: observed
        data_type: double
        description: The share of them that are pre-crisis.
      - name: brier_score
        data_type: double
        description: The mean squared error of their estimates.
      - name: is_within_tolerance
        data_type: boolean
        description: True if predicted and observed are as near as warning_probability_bands asks.
      - name: has_enough_rows
        data_type: boolean
        description: True if the band has the 20 periods that it takes to check it.
