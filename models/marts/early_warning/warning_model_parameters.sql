select * from {{ fit_output(
    'fit_warning_models', 'parameters',
    target='varchar', model='varchar', parameter='varchar', regime='integer', lag='integer', series='varchar',
    other_series='varchar', value='double'
) }}
order by target, model, parameter, regime, lag, series, other_series
