with

impacts as (select * from {{ ref('int_stress_impacts') }})

select
    impacts.scenario,
    impacts.bank_id,
    impacts.shock,
    impacts.step,
    impacts.exposure,
    if(impacts.points = 0, impacts.loss, null) as loss,
    positions.currency,
    {% for name in ('total_capital', 'leverage') %}
        if(
            positions.{{ indicator_of(name) }} is null or (impacts.loss is null and impacts.points = 0),
            null,
            {{ fall_in(name, 'coalesce(impacts.loss, 0)', 'impacts.points') }}
        ) as {{ name.removeprefix('total_') }}_points,
    {% endfor %}
    impacts.is_tested,
    impacts.period as figures_period
from impacts
inner join {{ ref('stress_positions') }} as positions on impacts.bank_id = positions.bank_id
order by impacts.scenario, impacts.bank_id, impacts.step
