models:
  - name: failure_model_coefficients
    description: The coefficients of the failure models.
    data_tests:
      - unique_key:
          arguments:
            columns: [peer_group, model, term]
    columns:
      - name: peer_group
        data_type: varchar
        description: The countries that are scored and modelled together; all by default.
        constraints: [{type: not_null}]
      - name: model
        data_type: varchar
        description: A model of failure_models.
        constraints: [{type: not_null}]
      - name: term
        data_type: varchar
        description: A feature, or intercept.
        constraints: [{type: not_null}]
      - name: estimate
        data_type: double
        description: >-
          For a logit, the coefficient of asinh((x - median) / spread). For a discriminant function, of x;
          positive is healthy.
      - name: std_error
        data_type: double
        description: Clustered by bank; null for penalised and discriminant fits.
      - name: p_value
        data_type: double
        description: Of the Wald test for a logit, and of the partial F for a discriminant function.
      - name: median
        data_type: double
        description: The training median, which also fills missing values.
      - name: spread
        data_type: double
        description: The training interquartile range.
      - name: clipped_below
        data_type: double
        description: >-
          The lower clipping bound: in fitting for a logit, and in scoring too for lda.
      - name: clipped_above
        data_type: double
        description: The upper clipping bound.
