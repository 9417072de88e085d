seeds:
  - name: file_settings
    description: What a file does not say about itself.
    config:
      column_types:
        file: varchar
        encoding: varchar
        decimal_mark: varchar
        date_order: varchar
        country: varchar
        measure: varchar
        frequency: varchar
        currency: varchar
        fiscal_year_end: integer
        is_census: boolean
      meta:
        key: [file]
        required: [file]
    columns:
      - name: file
        description: A file name or pattern.
      - name: encoding
        description: Such as cp1250.
      - name: decimal_mark
        description: point or comma.
      - name: date_order
        description: day_first or month_first.
      - name: country
        description: The country of a file without a country column.
      - name: measure
        description: The measure of a file with periods across and no measure column.
      - name: frequency
        description: How long each period is; annual, half_yearly, quarterly or monthly.
      - name: currency
        description: The ISO 4217 code of amounts that state none.
      - name: fiscal_year_end
        description: The month in which the file's years end.
      - name: is_census
        description: Whether each period lists every bank. Overrides the publisher's.
