seeds:
  - name: distribution_bands
    description: >-
      Three ratings for ratios that iibs_bands does not rate, used only in sector_distributions. The bounds are this
      project's defaults, and no regulator's.
    config:
      column_types:
        indicator: varchar
        rating_1_bound: double
        rating_2_bound: double
      meta:
        key: [indicator]
        required: [indicator, rating_1_bound, rating_2_bound]
    columns:
      - name: indicator
        description: The ratio.
      - name: rating_1_bound
        description: The worst value that earns rating 1, in the direction of the measure's safer_when.
      - name: rating_2_bound
        description: The worst value that earns rating 2.
