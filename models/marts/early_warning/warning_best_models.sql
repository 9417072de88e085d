with

results as (
    select * from {{ ref('warning_search_results') }}
    where stage = 'final'
),

judged as (

    select
        target,
        unnest(best, max_depth := 2)
    from {{ ref('fit_warning_models') }}

)

select
    results.target,
    results.model,
    results.search_rank,
    judged.sample,
    results.model_order,
    results.indicators,
    results.validation_auroc,
    judged.* exclude (target, model, rank, sample, alarms, false_alarms)
from results
inner join
    judged
    on results.target = judged.target and results.model = judged.model and results.search_rank = judged.rank
order by results.target, results.model, results.search_rank, judged.sample
