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
    judged.auroc_low,
    judged.auroc_high,
    judged.shared_observations,
    judged.shared_auroc,
    judged.baseline_auroc,
    judged.auroc_difference_sd,
    judged.auroc_sd,
    judged.psauroc,
    judged.psauroc_tpr_from,
    judged.psauroc_tpr_to,
    judged.threshold,
    judged.tpr,
    judged.fpr,
    judged.usefulness,
    judged.episodes_signalled,
    judged.lead_quarters,
    judged.auroc_difference_low,
    judged.auroc_difference_high,
    judged.alarms,
    judged.false_alarms
from judged
inner join targets on judged.target = targets.target
order by judged.target, judged.sample, judged.model
