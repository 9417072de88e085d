seeds:
  - name: ratio_formulas
    description: How a ratio follows from amounts when it is not reported.
    config:
      column_types:
        indicator: varchar
        preference: integer
        numerator: varchar
        denominator: varchar
        kind: varchar
        country: varchar
      meta:
        key: [indicator, preference]
        required: [indicator, preference, numerator, denominator, kind]
    columns:
      - name: indicator
        description: The ratio.
      - name: preference
        description: The first formula whose amounts exist is used.
      - name: numerator
        description: Measures joined by + or -.
      - name: denominator
        description: Measures joined by + or -.
      - name: kind
        description: percent, quotient, or yearly_growth for a denominator from a year earlier.
      - name: country
        description: The only country where the formula holds; blank for all.
