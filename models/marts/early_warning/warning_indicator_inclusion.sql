with

results as (

    select * from {{ ref('warning_search_results') }}
    where failure is null
    qualify indicator_count = max(indicator_count) over (partition by target, model, stage, model_order)

),

-- Every indicator is in equally many triples, so inclusion is counted among the best tenth, and at least six.
marked as (

    select
        *,
        count(*) over search as models,
        least(greatest(ceil(count(*) over search / 10), 6), count(*) over search) as best_models,
        row_number() over (search order by search_rank) <= best_models as is_among_best
    from results
    window search as (partition by target, model, stage, model_order)

),

members as (
    select
        *,
        list_contains(string_split(significant_indicators, ', '), indicator) as is_significant
    from (
        select
            *,
            unnest(string_split(indicators, ', ')) as indicator
        from marked
    )
)

select
    target,
    model,
    stage,
    model_order,
    indicator,
    count(*) as models,
    count(*) filter (where is_among_best) / max(best_models) as inclusion_share,
    round(avg(training_auroc), 12) as mean_training_auroc,
    round(avg(validation_auroc), 12) as mean_validation_auroc,
    count(*) filter (where is_significant) / count(*) as significant_share,
    round(avg(training_auroc) filter (where is_significant), 12) as mean_significant_auroc
from members
group by all
order by target, model, stage, model_order, indicator
