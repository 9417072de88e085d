seeds:
  - name: iibs_bands
    description: >-
      The floor of each rating (Chaikovska 2021, Table 2). A floor of rating 3 that is set for a country, or raised,
      is also a minimum in bank_requirements.
    config:
      column_types:
        indicator: varchar
        rating: integer
        floor: double
        country: varchar
        valid_from: date
        valid_to: date
      meta:
        key: [indicator, rating, country, valid_from]
        required: [indicator, rating, floor]
    columns:
      - name: indicator
        description: One of the five ratios.
      - name: rating
        description: 1, 2 or 3.
      - name: floor
        description: The lowest value that earns the rating.
      - name: country
        description: Blank for every country without a row of its own.
      - name: valid_from
        description: First day on which the floor applies.
      - name: valid_to
        description: Last day on which it applies.
