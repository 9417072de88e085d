seeds:
  - name: country_names
    description: Spellings of countries that ISO 3166 lacks, and regional aggregates.
    config:
      column_types:
        name: varchar
        country: varchar
        is_aggregate: boolean
      meta:
        key: [name]
        required: [name]
    columns:
      - name: name
        description: The spelling or code.
      - name: country
        description: The alpha-2 code. Figures under a name without one are set aside.
      - name: is_aggregate
        description: True for a region. One with a code is loaded, but never ranked or modelled.
