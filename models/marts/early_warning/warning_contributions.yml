models:
  - name: warning_contributions
    description: What each indicator adds to the combined and reference signals.
    data_tests:
      - unique_key:
          arguments:
            columns: [country, period, model, factor]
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
        description: combined or reference.
        constraints: [{type: not_null}]
      - name: factor
        data_type: varchar
        description: A factor of warning_pool.
        constraints: [{type: not_null}]
      - name: indicator
        data_type: varchar
        description: The indicator that stands for it.
      - name: value
        data_type: double
        description: The indicator's value.
      - name: data_period
        data_type: date
        description: The period that the value is for.
      - name: z_score
        data_type: double
        description: Its distance from the training median in robust deviations, clipped at 3; higher warns.
      - name: weight
        data_type: double
        description: Its share of the weight of the factors that the country has in this period.
      - name: contribution
        data_type: double
        description: In log-odds. The contributions and the model's intercept add up to the log-odds of the signal.
      - name: is_essential
        data_type: boolean
        description: True for an indicator that lets the signal be off.
