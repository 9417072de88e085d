with

parts as (

    select
        target,
        unnest(contributions, max_depth := 2)
    from {{ ref('fit_warning_models') }}

)

select
    country,
    period,
    model,
    definitions.factor,
    indicator,
    positions.value,
    positions.data_period,
    parts.z_score,
    parts.weight,
    parts.contribution,
    definitions.is_essential
from parts
semi join {{ ref('warning_signals') }} using (target, country, period, model)
inner join {{ ref('int_warning_definitions') }} as definitions using (indicator)
inner join {{ ref('int_warning_positions') }} as positions using (country, period, indicator)
order by country, model, period, definitions.factor
