with

identities as (select * from {{ ref('int_bank_identities') }}),

spans as (select * from {{ ref('int_bank_spans') }}),

reports as (select * from {{ ref('int_bank_reports') }}),

live as (select * from {{ ref('int_live_reports') }}),

year_ends as (select * from {{ ref('int_year_ends') }}),

periods as (

    select
        country,
        period,
        coalesce(lag(period) over (partition by country order by period), period) as previous_period
    from (
        select distinct
            country,
            period
        from reports
    )

),

-- The latest period that most of a country's recent banks have reached. An early filer or a mistyped year
-- does not move it.
reached as (

    select
        periods.country,
        periods.period
    from periods
    inner join spans on periods.country is not distinct from spans.country
    where
        spans.first_period <= periods.period
        and (
            spans.last_return >= periods.period
            or (spans.ended_on is null and spans.last_return > periods.previous_period - interval 1 year)
        )
    group by all
    having
        2 * count(*) filter (where spans.last_return >= periods.period)
        > count(*) filter (
            -- A bank that is not due yet says nothing about where the others are.
            where {{ quarters_after('spans.last_return', 'spans.rhythm_quarters') }} <= periods.period
            or spans.last_return >= periods.period
        )

),

clocks as (

    select
        country,
        max(period) as period
    from reached
    group by country

),

placed as (

    select
        spans.*,
        greatest(clocks.period, spans.last_period) as position_period,
        {{ quarters_after('spans.last_return', 'spans.rhythm_quarters') }} <= clocks.period as is_behind
    from spans
    left join clocks on spans.country is not distinct from clocks.country

)

select
    identities.bank_id,
    identities.bank_name,
    identities.country,
    identities.peer_group,
    identities.is_simulated,
    reports.is_foreign_branch,
    placed.first_period,
    placed.last_period,
    placed.failed_on,
    placed.ended_on,
    live.period is not null and placed.ended_on is null as is_current,
    is_current and coalesce(placed.is_behind, false) as is_overdue,
    if(is_current, placed.position_period, placed.last_period) as position_period,
    reports.is_outside_sector,
    identities.parent_id,
    identities.segment,
    coalesce(reports.currency, identities.currency) as currency,
    cast(if(year_ends.is_declared or year_ends.is_detected, year_ends.year_end, null) as integer) as fiscal_year_end
from identities
inner join placed on identities.bank_id = placed.bank_id
inner join reports on placed.last_report_number = reports.report_number
inner join year_ends on identities.bank_id = year_ends.bank_id
left join live on placed.last_report_number = live.report_number and placed.position_period = live.period
order by identities.bank_id
