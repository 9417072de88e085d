seeds:
  - name: jurisdictions
    description: Whose rules a country's banks follow. Any other country follows the Basel standards.
    config:
      column_types:
        country: varchar
        jurisdiction: varchar
        capital_holds_afs_loss: boolean
      meta:
        key: [country]
        required: [country, jurisdiction]
    columns:
      - name: country
        description: The ISO 3166 alpha-2 code.
      - name: jurisdiction
        description: A jurisdiction of requirement_rules.
      - name: capital_holds_afs_loss
        description: True where regulatory capital already holds the losses on securities held for sale.
