# The Great Expectations suite for bank_events/.
rows:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: bank_id}
    meta:
      severity: error
      column: bank_id
      message: >-
        The bank_id is blank. Give every row one.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: event_date}
    meta:
      severity: error
      column: event_date
      message: >-
        '{written_event_date}' is not a date. Write it as 2019-12-31.
  - type: expect_column_values_to_be_in_set
    kwargs:
      column: event_type
      value_set: [failure, distress, assistance, merger, closure]
    meta:
      severity: error
      column: event_type
      message: >-
        '{event_type}' is not an event type. Use failure, distress, assistance, merger or closure.
