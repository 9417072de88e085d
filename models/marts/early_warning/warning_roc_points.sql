select * from {{ fit_output(
    'fit_warning_models', 'roc',
    target='varchar', model='varchar', sample='varchar', point='integer', threshold='double', fpr='double', tpr='double'
) }}
order by target, model, sample, point
