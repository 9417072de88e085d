models:
  - name: sector_indicators
    description: The sector's ratios, as reported or else compiled from its banks.
    data_tests:
      - unique_key:
          arguments:
            columns: [country, period, indicator]
      - holds:
          name: sector_indicators_is_coherent
          arguments:
            statement: "coalesce(asset_coverage between 0 and 1, true)"
    columns:
      - name: country
        data_type: varchar
        description: The ISO 3166 alpha-2 code.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The last day of the quarter.
        constraints: [{type: not_null}]
      - name: indicator
        data_type: varchar
        description: A measure of measure_catalogue.
        constraints: [{type: not_null}]
      - name: value
        data_type: double
        description: The ratio; the FX position by absolute value.
      - name: source
        data_type: varchar
        description: reported or compiled.
      - name: banks
        data_type: bigint
        description: How many banks the figure is compiled from.
      - name: asset_coverage
        data_type: double
        description: Their share of the total assets that the country's banks report, 0 to 1.
      - name: file
        data_type: varchar
        description: The input file, relative to the data folder.
      - name: row
        data_type: integer
        quote: true
        description: The row in that file, as a spreadsheet numbers it; in Parquet, from 1 without a header.
