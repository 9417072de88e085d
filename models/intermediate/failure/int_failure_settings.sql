select
    {{ setting('failure_horizon_quarters', 'integer') }} as horizon,
    {{ setting('failure_long_horizon_quarters', 'integer') }} as long_horizon,
    {{ setting('watch_list_share', 'double') }} as list_share,
    {{ setting('random_seed', 'integer') }} as seed,
    {{ setting('failure_min_events', 'integer') }} as min_events,
    {{ setting('failure_min_coverage', 'double') }} as min_coverage,
    {{ setting('failure_lda_alpha', 'double') }} as lda_alpha
