seeds:
  - name: ssi_fixed_indicators
    description: Sets of indicators that replace Hellwig's selection.
    config:
      column_types:
        country: varchar
        indicator: varchar
      meta:
        key: [country, indicator]
        required: [indicator]
    columns:
      - name: country
        description: Blank for every country without a set of its own.
      - name: indicator
        description: One of ssi_indicators.
