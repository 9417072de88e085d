{{ config(materialized='view') }}

-- A sector's ratio is over the banks that have it both before and after the shock, in a currency that can be added.
select
    results.*,
    positions.sector_weight,
    positions.sector_currency,
    {% for name in ('total_capital', 'leverage') %}
        if(results.{{ indicator_of(name) }} is null, null, positions.{{ name }}_base * positions.sector_rate)
            as {{ name.removeprefix('total_') }}_weight,
    {% endfor %}
    positions.sector_rate
from {{ ref('stress_results') }} as results
inner join {{ ref('stress_positions') }} as positions on results.bank_id = positions.bank_id
where positions.sector_weight is not null
