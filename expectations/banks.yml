# The Great Expectations suite for banks/.
rows:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: bank_id}
    meta:
      severity: error
      column: bank_id
      message: >-
        The bank_id is blank. Give every row one.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: is_country_understood, value_set: [true]}
    meta:
      severity: error
      column: country
      message: >-
        '{written_country}' is not a known country. Use its ISO code, or add the spelling to
        methodology/country_names.csv.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: is_currency_understood, value_set: [true]}
    meta:
      severity: error
      column: currency
      message: >-
        '{written_currency}' is not a currency. Use its ISO 4217 code, such as EUR.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: is_fiscal_year_end_understood, value_set: [true]}
    meta:
      severity: error
      column: fiscal_year_end
      message: >-
        '{written_fiscal_year_end}' is not the end of a month. Write it as 3, March or 03-31.
