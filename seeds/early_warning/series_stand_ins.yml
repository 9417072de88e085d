seeds:
  - name: series_stand_ins
    description: Narrower series that the warnings use for a country that lacks the usual one altogether.
    config:
      column_types:
        stands_in_for: varchar
        measure: varchar
        preference: integer
      meta:
        key: [stands_in_for, measure]
        required: [stands_in_for, measure, preference]
    columns:
      - name: stands_in_for
        description: The usual series.
      - name: measure
        description: The series that stands in for it.
      - name: preference
        description: The lowest number that the country has is used.
