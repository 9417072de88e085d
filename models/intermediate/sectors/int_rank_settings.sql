select
    {{ setting('rank_draws', 'integer') }} as draws,
    {{ setting('rank_weight_noise', 'double') }} as weight_noise,
    {{ setting('rank_interval', 'double') }} as level,
    {{ setting('random_seed', 'integer') }} as seed
