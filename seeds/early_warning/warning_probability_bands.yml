seeds:
  - name: warning_probability_bands
    description: The bands in which a warning model's estimates are held against what happened.
    config:
      column_types:
        band_from: double
        tolerance: double
      meta:
        key: [band_from]
        required: [band_from, tolerance]
    columns:
      - name: band_from
        description: The lowest estimate of the band, 0 to 1.
      - name: tolerance
        description: How far the band's mean estimate may be from its share of pre-crisis periods, in a calibrated model.
