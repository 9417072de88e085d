select * from {{ fit_output(
    'fit_failure_performance', 'performance',
    peer_group='varchar', model='varchar', sample='varchar', observations='bigint', events='bigint', failed_banks='bigint',
    auroc='double', auroc_sd='double', average_precision='double', recall_top_1='double', recall_top_5='double',
    brier_score='double', expected_events='double',
    baseline_auroc='double', baseline_average_precision='double', auroc_difference_sd='double'
) }}
order by peer_group, sample, model
