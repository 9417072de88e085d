with

judged as (

    select * from {{ judged_output(
        'performance', model='varchar', indicators='varchar', order='integer[]', auroc_low='double', auroc_high='double',
        shared_observations='bigint', shared_auroc='double', baseline_auroc='double', auroc_difference_sd='double'
    ) }}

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
    judged.* exclude (target, model, sample, indicators, "order", observations, events, episodes, auroc)
from judged
inner join targets on judged.target = targets.target
order by judged.target, judged.sample, judged.model
