models:
  - name: warning_episodes
    description: The crises and distress spells that the warning models aim at.
    data_tests:
      - unique_key:
          arguments:
            columns: [target, country, first_period]
    columns:
      - name: target
        data_type: varchar
        description: >-
          crises:<peer group> for dated crises, or distress:<country> for spells of a low stability index.
        constraints: [{type: not_null}]
      - name: country
        data_type: varchar
        description: The ISO 3166 alpha-2 code.
        constraints: [{type: not_null}]
      - name: first_period
        data_type: date
        description: The quarter in which it starts.
        constraints: [{type: not_null}]
      - name: last_period
        data_type: date
        description: The quarter in which it ends; null if it has not.
