models:
  - name: build_notes
    description: Why a table is empty or a figure is missing, and what was assumed.
    data_tests:
      - unique_key:
          arguments:
            columns: [subject, message]
    columns:
      - name: subject
        data_type: varchar
        description: The table that the note is about.
        constraints: [{type: not_null}]
      - name: message
        data_type: varchar
        description: What happened, and what to do about it.
        constraints: [{type: not_null}]
