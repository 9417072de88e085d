with

figures as (select * from {{ ref('bank_figures') }}),

measures as (select * from {{ ref('measures') }}),

flows as (

    select
        figures.*,
        measures.quarterly_rule
    from figures
    inner join measures on figures.measure = measures.measure
    where measures.quarterly_rule in ('sum', 'year_to_date')

),

-- The flow since the bank's last report of the year, however many quarters ago that was.
differenced as (

    select
        bank_id,
        period,
        regexp_replace(measure, '_ytd$', '') as measure,
        (value - lag(value, 1, 0) over this_year) * 4
        / (quarter(period) - lag(quarter(period), 1, 0) over this_year) as value
    from flows
    where quarterly_rule = 'year_to_date'
    window this_year as (partition by bank_id, flows.measure, year(period) order by period)

),

of_one_period as (

    select
        bank_id,
        period,
        measure,
        value * 12 / {{ months_in('frequency') }} as value
    from flows
    where quarterly_rule = 'sum'

)

select * from of_one_period
union all
select * from differenced
anti join of_one_period using (bank_id, period, measure)
