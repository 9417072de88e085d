with

summed as (

    select
        report_number,
        round(sum(contribution) filter (where is_main), 10) as risk_score,
        round(sum(contribution) filter (where is_long), 10) as long_score,
        bool_or(horizon_quarters = {{ setting('failure_horizon_quarters', 'integer') }}) as has_the_horizon,
        arg_max(feature, contribution, 3) filter (
            where is_main and value is not null and contribution > 1e-9
        ) as drivers,
        count(*) filter (where is_main and is_missing) as filled_features,
        min(carried_from) filter (where is_main) as carried_from
    from {{ ref('int_reference_points') }}
    group by report_number

)

select
    report_number,
    'reference' as model,
    risk_score,
    if(has_the_horizon, {{ to_probability('risk_score') }}, null) as probability,
    if(long_score is null, null, greatest({{ to_probability('long_score') }}, probability)) as long_probability,
    {% for place in (1, 2, 3) %}
        drivers[{{ place }}] as driver_{{ place }},
    {% endfor %}
    cast(filled_features as tinyint) as filled_features,
    carried_from
from summed
order by report_number
