seeds:
  - name: failure_features
    description: What the failure models may use, where the training data covers it.
    config:
      column_types:
        model: varchar
        position: integer
        feature: varchar
        measure: varchar
        transform: varchar
        level: varchar
      meta:
        key: [model, feature]
        required: [model, position, feature, measure, transform, level]
    columns:
      - name: model
        description: logit or lda.
      - name: position
        description: Of two collinear features the earlier one stays.
      - name: feature
        description: A name for the term.
      - name: measure
        description: A bank indicator, a bank amount or a country series.
      - name: transform
        description: level, log, quarterly_change or yearly_change.
      - name: level
        description: bank or country.
