select
    {{ setting('credit_gap_smoothing', 'double') }} as smoothing,
    {{ setting('cycle_shortest_quarters', 'integer') }} as shortest,
    {{ setting('cycle_longest_quarters', 'integer') }} as longest
