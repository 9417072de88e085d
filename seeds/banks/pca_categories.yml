seeds:
  - name: pca_categories
    description: The prompt corrective action categories. A bank is in the worst one that any of its ratios puts it in.
    config:
      column_types:
        jurisdiction: varchar
        category: varchar
        severity: integer
        valid_from: date
        valid_to: date
        total_capital_below: double
        tier1_below: double
        cet1_below: double
        leverage_below: double
        tangible_equity_up_to: double
        source: varchar
      meta:
        key: [jurisdiction, category, valid_from]
        required: [jurisdiction, category, severity]
    columns:
      - name: jurisdiction
        description: A jurisdiction of that seed, or a country's code.
      - name: category
        description: The category, as the law spells it.
      - name: severity
        description: 1 is the best, which needs no threshold.
      - name: valid_from
        description: First day on which the row applies.
      - name: valid_to
        description: Last day on which it applies.
      - name: total_capital_below
        description: A capital adequacy ratio below this puts a bank here.
      - name: tier1_below
        description: So does a Tier 1 ratio below this.
      - name: cet1_below
        description: So does a CET1 ratio below this.
      - name: leverage_below
        description: So does a leverage ratio below this.
      - name: tangible_equity_up_to
        description: So does Tier 1 capital to total assets, or else the leverage ratio, of this or less.
      - name: source
        description: The legal text.
