models:
  - name: input_issues
    description: Everything in the inputs that was set aside, is doubtful or is worth knowing.
    data_tests:
      - unique_key:
          arguments:
            columns: [issue_number]
    columns:
      - name: issue_number
        data_type: bigint
        description: The order of the issues, most serious first.
        constraints: [{type: not_null}]
      - name: file
        data_type: varchar
        description: The input file, relative to the data folder.
      - name: sheet
        data_type: varchar
        description: The sheet or archive member, where the file has several.
      - name: row
        data_type: integer
        quote: true
        description: The row in that file, as a spreadsheet numbers it; in Parquet, from 1 without a header.
      - name: column
        data_type: varchar
        quote: true
        description: The header of the column in that file.
      - name: severity
        data_type: varchar
        description: set_aside (not used), warning (used, but check it) or info.
      - name: message
        data_type: varchar
        description: What happened, and what to do about it.
