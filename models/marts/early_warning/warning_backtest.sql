with

years as (

    select
        target,
        unnest(years, max_depth := 2)
    from {{ ref('fit_warning_models') }}

)

select
    target,
    model,
    year,
    training_episodes,
    threshold,
    observations,
    events,
    alarms,
    false_alarms,
    tpr,
    fpr,
    auroc
from years
order by target, model, year
