models:
  - name: bank_requirements
    description: >-
      Each minimum and buffer that applies to a bank at each of its reports, against its last known ratio. A null is_met
      could not be checked.
    data_tests:
      - unique_key:
          arguments:
            columns: [bank_id, period, requirement]
    columns:
      - name: bank_id
        data_type: varchar
        description: The bank's identifier, as text.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The last day of the report's quarter.
        constraints: [{type: not_null}]
      - name: requirement
        data_type: varchar
        description: >-
          cet1, tier1, total_capital or leverage with _minimum, _pillar2 or _buffer; lcr_minimum; nsfr_minimum;
          community_bank_leverage or community_bank_grace.
        constraints: [{type: not_null}]
      - name: kind
        data_type: varchar
        description: minimum, which includes Pillar 2, or buffer.
      - name: indicator
        data_type: varchar
        description: The ratio that must reach it.
      - name: required
        data_type: double
        description: In percent, with all that lies below it in the stack, as far as that is known.
      - name: actual
        data_type: double
        description: The ratio in percent. Null if it was never given, or has lapsed while it met the requirement.
      - name: headroom
        data_type: double
        description: The ratio less the requirement, in percentage points.
      - name: is_met
        data_type: boolean
        description: >-
          Null where the ratio or any part of the requirement is not known, or where capital has since fallen by more than
          the headroom. Any headroom is then the most that it can be.
      - name: headroom_amount
        data_type: double
        description: The headroom as capital, liquid assets or stable funding, in thousands of the currency.
      - name: currency
        data_type: varchar
        description: The currency of that amount; null if none was named.
      - name: figure_period
        data_type: date
        description: The period of the ratio, whose requirement it keeps when it is carried.
      - name: is_plausible
        data_type: boolean
        description: False if the ratio or the bank's own requirement is implausible.
      - name: is_current
        data_type: boolean
        description: True at the last report of a live bank.
