models:
  - name: failure_model_performance
    description: How well each model tells failures from survivors, beside the capital ratio alone.
    data_tests:
      - unique_key:
          arguments:
            columns: [peer_group, model, sample]
    columns:
      - name: peer_group
        data_type: varchar
        description: The countries that are scored and modelled together; all by default.
        constraints: [{type: not_null}]
      - name: model
        data_type: varchar
        description: A model of failure_models.
        constraints: [{type: not_null}]
      - name: sample
        data_type: varchar
        description: training or out_of_time.
        constraints: [{type: not_null}]
      - name: observations
        data_type: bigint
        description: How many rows the figure rests on.
      - name: events
        data_type: bigint
        description: How many of those rows are positive.
      - name: failed_banks
        data_type: bigint
        description: How many distinct banks among them failed.
      - name: auroc
        data_type: double
        description: The area under the ROC curve; 0.5 is chance.
      - name: auroc_sd
        data_type: double
        description: DeLong's standard deviation, which takes rows as independent and so is too small.
      - name: average_precision
        data_type: double
        description: The mean precision over the positive rows.
      - name: recall_top_1
        data_type: double
        description: The share of positive rows among the riskiest 1% of reports.
      - name: recall_top_5
        data_type: double
        description: The same for the riskiest 5%.
      - name: brier_score
        data_type: double
        description: The mean squared error of the probability.
      - name: expected_events
        data_type: double
        description: The sum of the probabilities.
      - name: baseline_auroc
        data_type: double
        description: The AUROC of the capital ratio alone on the same rows.
      - name: baseline_average_precision
        data_type: double
        description: Its average precision on the same rows.
      - name: auroc_difference_sd
        data_type: double
        description: DeLong's standard deviation of the difference from the baseline.
