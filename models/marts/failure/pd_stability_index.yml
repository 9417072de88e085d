models:
  - name: pd_stability_index
    description: Łupiński's (2022) stability index from default probabilities. It is not the BSI.
    data_tests:
      - unique_key:
          arguments:
            columns: [country, period]
    columns:
      - name: country
        data_type: varchar
        description: The ISO 3166 alpha-2 code.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The last day of the quarter.
        constraints: [{type: not_null}]
      - name: value
        data_type: double
        description: In standard deviations over all the country's periods; higher is more stable.
      - name: mean_pd
        data_type: double
        description: The asset-weighted mean probability of failure, by the logit.
      - name: equity_price_change
        data_type: double
        description: The yearly change in equity prices, in percent.
      - name: banks
        data_type: bigint
        description: How many banks the figure is compiled from.
      - name: asset_coverage
        data_type: double
        description: The share of the live banks' assets that is scored on a report for this period, 0 to 1.
