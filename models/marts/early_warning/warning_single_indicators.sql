with

singles as (

    select
        target,
        unnest(singles, max_depth := 2)
    from {{ ref('fit_warning_models') }}

)

select
    target,
    indicator,
    sample,
    * exclude (target, indicator, sample, alarms, false_alarms)
from singles
order by target, indicator, sample
