select {{ setting('ssi_correlation_threshold', 'double') }} as correlation_threshold
