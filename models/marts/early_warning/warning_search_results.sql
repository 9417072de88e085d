select
    target,
    model,
    stage,
    coalesce(array_to_string("order", ','), '') as model_order,
    array_to_string(indicators, ', ') as indicators,
    len(indicators) as indicator_count,
    rank as search_rank,
    validation_auroc,
    training_auroc,
    coverage,
    has_declared_directions,
    is_converged,
    failure
from {{ fit_output(
    'fit_warning_search', 'results',
    target='varchar', model='varchar', stage='varchar', order='integer[]', indicators='varchar[]', rank='integer',
    validation_auroc='double', training_auroc='double', coverage='double', has_declared_directions='boolean',
    is_converged='boolean', failure='varchar'
) }}
order by target, model, stage, search_rank, model_order, indicators
