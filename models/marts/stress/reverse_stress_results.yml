models:
  - name: reverse_stress_results
    description: >-
      The largest shock of each kind that each live bank can just bear, alone. It is 0 for a bank below a minimum, 100
      for one that can lose it all, and null where an input is missing.
    data_tests:
      - unique_key:
          arguments:
            columns: [bank_id]
    columns:
      - name: bank_id
        data_type: varchar
        description: The bank's identifier, as text.
        constraints: [{type: not_null}]
      - name: bank_name
        data_type: varchar
        description: The bank's latest name; null if none was given.
      - name: country
        data_type: varchar
        description: The ISO 3166 alpha-2 code.
      - name: period
        data_type: date
        description: The period of the bank's last report.
      - name: bearable_loss
        data_type: double
        description: The loss that brings the bank to its nearest capital minimum.
      - name: binding_ratio
        data_type: varchar
        description: The ratio of that minimum.
      - name: loan_loss_rate
        data_type: double
        description: That loss in percent of gross loans.
      - name: deposit_runoff
        data_type: double
        description: The bearable outflow in percent of deposits.
      - name: uninsured_deposit_runoff
        data_type: double
        description: The bearable outflow in percent of uninsured deposits.
      - name: rwa_loss_rate
        data_type: double
        description: The bearable loss in percent of risk-weighted assets.
      - name: outflow_increase
        data_type: double
        description: The rise in net outflows, in percent, that brings the LCR to 100.
      - name: bearable_outflow
        data_type: double
        description: The largest outflow that the bank can pay and stay above its capital minimums.
      - name: run_limit
        data_type: varchar
        description: >-
          What ends it. liquidity if nothing is left to sell, capital if the losses on sales reach a minimum, and
          held_to_maturity if the next sale would mark that book and breach one.
      - name: fails_deposit_run
        data_type: boolean
        description: is_failing in the scenario deposit_run; null if the bank is not tested.
      - name: is_below_minimum
        data_type: boolean
        description: True if the bank is below a capital minimum before any shock.
      - name: unchecked_minimums
        data_type: varchar
        description: The capital minimums that are left out, as their ratio or the bank's Pillar 2 is not known.
      - name: currency
        data_type: varchar
        description: The currency of the amounts, which are in thousands; null if none was named.
      - name: figures_period
        data_type: date
        description: The period of the oldest figure behind these answers.
      - name: is_overdue
        data_type: boolean
        description: True if the next report is overdue.
      - name: has_doubtful_input
        data_type: boolean
        description: True if a figure of the bank's position is implausible.
      - name: is_simulated
        data_type: boolean
        description: True for simulated data.
