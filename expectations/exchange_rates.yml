# The Great Expectations suite for exchange_rates/.
rows:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: currency}
    meta:
      severity: error
      column: currency
      message: >-
        '{written_currency}' is not a currency. Use its ISO 4217 code, such as PLN.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: period}
    meta:
      severity: error
      column: period
      message: >-
        '{written_period}' is not a period. Write it as 2019, 2019Q4, 2019-12 or 2019-12-31.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: per_euro}
    meta:
      severity: error
      message: >-
        '{written}' is not a number. Correct it, or leave it blank.
  - type: expect_column_values_to_be_between
    kwargs: {column: per_euro, min_value: 0, strict_min: true}
    meta:
      severity: error
      message: >-
        A rate of {written} is impossible. Give the units of {currency} that one euro buys.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: is_euro_at_par, value_set: [true]}
    meta:
      severity: error
      message: >-
        One euro is 1 EUR, not {written}. Give every rate as the units of its currency that one euro buys.
