with

periods as (
    select distinct
        country,
        period
    from {{ ref('int_ssi_values') }}
),

gaps as (

    select
        *,
        date_diff('quarter', lag(period) over (partition by country order by period), period) as quarters
    from periods

),

-- A change spans the country's usual step, a quarter or a year. Across a hole there is none.
usual as (

    select
        country,
        cast(quantile_disc(quarters, 0.5) as integer) as quarters
    from gaps
    group by country

)

select
    periods.country,
    periods.period,
    {{ quarters_after('periods.period', '-usual.quarters') }} as previous_period
from periods
inner join usual on periods.country = usual.country
