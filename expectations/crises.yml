# The Great Expectations suite for crises/.
rows:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: country}
    meta:
      severity: error
      column: country
      message: >-
        '{written_country}' is not a known country. Use its ISO code, or add the spelling to
        methodology/country_names.csv.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: is_start_understood, value_set: [true]}
    meta:
      severity: error
      column: start
      message: >-
        '{written_start}' is not a period. Write it as 2008, 2008Q3, 2008-09 or 2008-09-15.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: is_end_understood, value_set: [true]}
    meta:
      severity: error
      column: end
      message: >-
        '{written_end}' is not a period. Write it as 2008, 2008Q3, 2008-09 or 2008-09-15.
  - type: expect_column_values_to_be_between
    kwargs: {column: days, min_value: 0}
    meta:
      severity: error
      column: end
      message: The crisis ends before it starts. Correct one of the dates.
