seeds:
  - name: publishers
    description: Which publisher wins where two give the same figure.
    config:
      column_types:
        publisher: varchar
        precedence: integer
      meta:
        key: [publisher]
        required: [publisher, precedence]
    columns:
      - name: publisher
        description: A publisher, or own for the user's own tables.
      - name: precedence
        description: 1 wins over 2.
