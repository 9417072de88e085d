with

cycles as (

    select
        country,
        measure,
        method,
        unnest(periods) as period,
        unnest(cycles) as cycle
    from {{ ref('fit_cycles') }}

)

select
    country,
    period,
    measure,
    method,
    cycle
from cycles
where cycle is not null
order by country, measure, method, period
