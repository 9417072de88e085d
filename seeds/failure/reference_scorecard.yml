seeds:
  - name: reference_scorecard
    description: >-
      The model reference, fitted on the FDIC's reports and failures by `python -m studies.failure_reference`. The
      log-odds of failure are the intercept and, for each ratio, coefficient * asinh((x - median) / spread).
    config:
      column_types:
        horizon_quarters: integer
        feature: varchar
        measure: varchar
        transform: varchar
        stand_in: varchar
        coefficient: double
        median: double
        spread: double
        lower: double
        upper: double
        capital_share: double
        trained_on: varchar
        trained_to: date
      meta:
        key: [horizon_quarters, feature]
        required: [horizon_quarters, feature, coefficient, trained_on, trained_to]
    columns:
      - name: horizon_quarters
        description: How far ahead a failure counts.
      - name: feature
        description: intercept, capital_ratio, or a name for the term.
      - name: measure
        description: A bank indicator; blank for the intercept and the capital ratio.
      - name: transform
        description: As in failure_features.
      - name: stand_in
        description: As in failure_features.
      - name: coefficient
        description: Positive where a higher value is riskier.
      - name: median
        description: The training median, which scores no points.
      - name: spread
        description: The training interquartile range.
      - name: lower
        description: A value below this counts as this.
      - name: upper
        description: A value above this counts as this.
      - name: capital_share
        description: Where the ratio is missing, it scores this share of the capital ratio's points, if those are positive.
      - name: trained_on
        description: The country of the training reports.
      - name: trained_to
        description: The last day that the training reports and their outcomes cover.
