with

reports as (select * from {{ ref('int_bank_reports') }}),

spans as (select * from {{ ref('int_bank_spans') }}),

counts as (

    select
        country,
        period,
        count(*) as banks
    from reports
    where is_census
    group by all

),

-- A quarter of a census is complete unless many banks are missing. A small one may lose a single bank.
complete as (

    select * from counts
    window
        series as (partition by country order by period),
        last_year as (series range between interval 370 day preceding and interval 1 day preceding)
    qualify
        banks >= {{ setting('census_min_share', 'double') }}
        * greatest(max(banks) over last_year, lag(banks) over series)
        or (banks > 1 and banks >= lag(banks) over series - 1 and 2 * banks > max(banks) over last_year)

),

ends as (

    select
        reports.report_number,
        reports.bank_number,
        reports.country,
        reports.period,
        -- The first quarter in which the report no longer stands for a live bank.
        least(
            {{ quarters_after('reports.period', setting('carry_quarters', 'integer') ~ ' + 1') }},
            reports.next_period,
            if(reports.is_census, complete.period, null),
            {{ quarter_end('spans.ended_on') }}
        ) as superseded_in
    from reports
    inner join spans on reports.bank_id = spans.bank_id
    asof left join complete
        on reports.country is not distinct from complete.country and reports.period < complete.period

)

select
    report_number,
    bank_number,
    country,
    period as report_period,
    {{ quarters_after('period', 'ahead') }} as period
from (
    select
        *,
        unnest(range(greatest(date_diff('quarter', period, superseded_in), 1))) as ahead
    from ends
)
