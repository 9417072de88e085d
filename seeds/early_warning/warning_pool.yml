seeds:
  - name: warning_pool
    description: The indicators of the combined and reference signals.
    config:
      column_types:
        indicator: varchar
        factor: varchar
        preference: integer
        is_essential: boolean
        measure: varchar
        transform: varchar
        quarters: integer
        risk_when: varchar
        category: varchar
      meta:
        key: [indicator]
        required: [indicator, factor, preference, measure, transform, risk_when]
    columns:
      - name: indicator
        description: A name for the indicator. A row of warning_candidates with the same name defines it instead.
      - name: factor
        description: What it measures. Each factor has one weight, and takes one of its indicators at a time.
      - name: preference
        description: A factor takes the indicator with the lowest number that the country has.
      - name: is_essential
        description: Without any essential indicator, a signal can be on but never off.
      - name: measure
        description: A country series or sector indicator.
      - name: transform
        description: level, change, growth, real_growth, gap, relative_gap or global_change.
      - name: quarters
        description: The span of a change or growth rate.
      - name: risk_when
        description: Whether a higher or a lower value warns.
      - name: category
        description: The indicator's group in the heat map.
