select * from {{ fit_output(
    'fit_failure_performance', 'roc',
    peer_group='varchar', model='varchar', sample='varchar', point='integer', threshold='double', fpr='double', tpr='double'
) }}
order by peer_group, model, sample, point
