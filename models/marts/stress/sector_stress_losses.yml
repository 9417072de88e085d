models:
  - name: sector_stress_losses
    description: >-
      Each sector's loss from each shock. The rows add up to the loss, and to the fall in the ratios, of
      sector_stress_results.
    data_tests:
      - unique_key:
          arguments:
            columns: [scenario, country, shock]
    columns:
      - name: scenario
        data_type: varchar
        description: The scenario.
        constraints: [{type: not_null}]
      - name: country
        data_type: varchar
        description: The ISO 3166 alpha-2 code.
        constraints: [{type: not_null}]
      - name: shock
        data_type: varchar
        description: The shock. run stands for all run-offs together, and an offset has a negative loss.
        constraints: [{type: not_null}]
      - name: step
        data_type: integer
        description: The order of the shocks in a waterfall.
      - name: exposure
        data_type: double
        description: What the shock acts on. For a run, the outflow.
      - name: loss
        data_type: double
        description: The loss.
      - name: currency
        data_type: varchar
        description: The currency of the amounts, which are in thousands; null if none was named.
      - name: capital_points
        data_type: double
        description: The points that it takes off the sector's capital adequacy ratio.
      - name: leverage_points
        data_type: double
        description: The points that it takes off its leverage ratio.
      - name: tested_banks
        data_type: bigint
        description: The banks that have this shock's inputs.
