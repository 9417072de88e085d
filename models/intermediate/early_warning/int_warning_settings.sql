select
    {{ setting('warning_search', 'varchar') }} as search,
    {{ setting('warning_screen_order', 'integer[]') }} as screen_order,
    {{ setting('warning_orders', 'integer[][]') }} as orders,
    {{ setting('warning_refits', 'integer') }} as refits,
    {{ setting('warning_min_coverage', 'double') }} as min_coverage,
    {{ setting('warning_lag_shrinkage', 'double') }} as lag_shrinkage,
    {{ setting('warning_mmsm', 'varchar') }} = 'tied' as is_tied,
    {{ setting('warning_horizon_to', 'integer') }} as horizon,
    {{ setting('warning_min_episodes', 'integer') }} as min_episodes,
    {{ setting('warning_loss', 'varchar') }} = 'equation_8' as by_base_rate,
    {{ setting('warning_preference', 'double') }} as preference,
    {{ setting('warning_partial_area_from', 'double') }} as partial_from,
    {{ setting('random_seed', 'integer') }} as seed
