with

indices as (select * from {{ ref('synthetic_stability_index') }}),

steps as (select * from {{ ref('int_ssi_steps') }}),

changed as (

    select
        indices.*,
        indices.value - earlier.value as change
    from indices
    inner join steps on indices.country = steps.country and indices.period = steps.period
    left join indices as earlier
        on indices.country = earlier.country and indices.method = earlier.method
            and steps.previous_period = earlier.period

)

select
    one.country,
    one.method,
    {% for column, name in (('value', 'levels'), ('change', 'changes')) %}
        case
            when var_pop(one.{{ column }}) > 1e-20 and var_pop(other.{{ column }}) > 1e-20
                then corr(one.{{ column }}, other.{{ column }})
        end as correlation_of_{{ name }},
    {% endfor %}
    other.method as other_method
from changed as one
inner join changed as other on one.country = other.country and one.period = other.period
group by all
order by one.country, one.method, other.method
