select {{ setting('max_set_aside_share', 'double') }} as max_set_aside_share
