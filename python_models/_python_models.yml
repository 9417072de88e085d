models:
  - name: intake
    description: >-
      Reads the data folder, runs the expectations and stores the checked rows as Parquet. One row for each
      stored file, or one row with the reason why the inputs are refused.
    config:
      meta:
        always_run: true
      post_hook: "{{ stop_if_refused() }}"
