with

results as (

    select
        target,
        unnest(results, max_depth := 2)
    from {{ ref('fit_warning_search') }}

)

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
    failure,
    array_to_string(list_where(results.indicators, significant), ', ') as significant_indicators
from results
order by target, model, stage, search_rank, model_order, indicators
