models:
  - name: banks
    description: The dimension table of banks.
    data_tests:
      - unique_key:
          arguments:
            columns: [bank_id]
    columns:
      - name: bank_id
        data_type: varchar
        description: The bank's identifier, as text.
        constraints: [{type: not_null}]
      - name: bank_name
        data_type: varchar
        description: The bank's latest name; null if none was given.
      - name: country
        data_type: varchar
        description: The ISO 3166 alpha-2 code.
      - name: peer_group
        data_type: varchar
        description: The countries that are scored and modelled together; all by default.
      - name: is_simulated
        data_type: boolean
        description: True for simulated data.
      - name: is_foreign_branch
        data_type: boolean
        description: True for a branch of a foreign bank, which stays out of sector figures.
      - name: first_period
        data_type: date
        description: The earliest period.
      - name: last_period
        data_type: date
        description: The latest period.
      - name: failed_on
        data_type: date
        description: The date of the bank's first failure or distress event.
      - name: ended_on
        data_type: date
        description: The date of its failure, or of a merger or closure after its last report.
      - name: is_current
        data_type: boolean
        description: >-
          True if the bank has reported for the latest period that most of its country's banks have reached,
          and had not ended by then.
