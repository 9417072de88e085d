soundness:
  target: local
  outputs:
    local:
      type: duckdb
      # dbt's own file. Readers use soundness.duckdb, which a finished build replaces.
      path: "{{ env_var('SOUNDNESS_OUT', 'out') }}/.work/warehouse.duckdb"
      # One model at a time: DuckDB spreads each query over the cores by itself.
      threads: 1
      plugins:
        - module: soundness.run.plugin
