with

cycles as (

    select
        country,
        measure,
        "filter",
        unnest(periods) as period,
        unnest(cycles) as cycle
    from {{ fit_output(
        'fit_cycles', 'cycles', country='varchar', measure='varchar', filter='varchar', periods='date[]', cycles='double[]'
    ) }}

)

select
    country,
    period,
    measure,
    "filter" as method,
    cycle
from cycles
where cycle is not null
order by country, measure, method, period
