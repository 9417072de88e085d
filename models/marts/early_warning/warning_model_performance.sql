with

judged as (

    select
        target,
        unnest(performance, max_depth := 2)
    from {{ ref('fit_warning_models') }}

),

targets as (
    select distinct
        target,
        train_end
    from {{ ref('int_warning_targets') }}
)

select
    judged.target,
    judged.model,
    judged.sample,
    judged.indicators,
    array_to_string(judged."order", ',') as model_order,
    targets.train_end,
    judged.observations,
    judged.events,
    judged.episodes,
    judged.auroc,
    judged.* exclude (target, model, sample, indicators, "order", observations, events, episodes, auroc, roc)
from judged
inner join targets on judged.target = targets.target
order by judged.target, judged.sample, judged.model
