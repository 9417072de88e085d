seeds:
  - name: series_formulas
    description: Country series that follow from others when they are not reported.
    config:
      column_types:
        measure: varchar
        operation: varchar
        first_measure: varchar
        second_measure: varchar
      meta:
        key: [measure]
        required: [measure, operation, first_measure, second_measure]
    columns:
      - name: measure
        description: The series.
      - name: operation
        description: ratio_to_yearly_flow or difference.
      - name: first_measure
        description: The numerator, or what is subtracted from.
      - name: second_measure
        description: The denominator, or what is subtracted.
