exposures:
  - name: report
    label: Financial stability review
    type: dashboard
    maturity: high
    description: OUT/report.html, which every published build writes from the published marts.
    owner:
      name: The soundness authors
    depends_on:
      - ref('bank_overview')
      - ref('bank_positions')
      - ref('bank_safety_ratings')
      - ref('banking_stability_index')
      - ref('banks')
      - ref('build_notes')
      - ref('countries')
      - ref('country_overview')
      - ref('credit_gap')
      - ref('current_warnings')
      - ref('failure_backtest')
      - ref('failure_calibration')
      - ref('failure_model_performance')
      - ref('failure_models')
      - ref('failure_roc_points')
      - ref('failure_scores')
      - ref('index_changes')
      - ref('index_components')
      - ref('index_rank_intervals')
      - ref('input_files')
      - ref('input_issues')
      - ref('regime_probabilities')
      - ref('sector_indicators')
      - ref('ssi_decomposition')
      - ref('synthetic_stability_index')
      - ref('warning_best_models')
      - ref('warning_episodes')
      - ref('warning_indicator_inclusion')
      - ref('warning_model_performance')
      - ref('warning_roc_points')
      - ref('warning_signals')
      - ref('warning_single_indicators')
      - ref('watch_list')
