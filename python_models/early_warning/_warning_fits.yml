models:
  - name: fit_cycles
    description: One row for each series and two-sided filter, with its cycle as a list.
  - name: fit_trends
    description: The one-sided trend of each series.
  - name: fit_warning_models
    description: One row for each target, with its models' signals, parameters and performance nested.
  - name: fit_warning_search
    description: One row for each target, with every model tried in training nested.
