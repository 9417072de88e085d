select * from {{ fit_output(
    'fit_failure_backtest', 'years',
    peer_group='varchar', year='integer', train_end='date', observations='bigint', events='bigint', failed_banks='bigint',
    expected_events='double', auroc='double', average_precision='double',
    baseline_auroc='double', baseline_average_precision='double'
) }}
order by peer_group, year
