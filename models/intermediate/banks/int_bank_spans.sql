with

reports as (select * from {{ ref('int_bank_reports') }}),

events as (select * from {{ ref('bank_events') }}),

spans as (

    select
        bank_id,
        any_value(country) as country,
        min(period) as first_period,
        max(period) as last_period,
        max(reported_for) as last_day,
        max(report_number) as last_report_number,
        coalesce(max(period) filter (where is_whole), max(period)) as last_return,
        max(period, 5) filter (where is_whole) as last_returns,
        arg_max(months, period) as last_months
    from reports
    group by bank_id

),

-- A bank can outlive distress, and a merger in which it is the buyer. One that closes may still file for that quarter.
fates as (

    select
        events.bank_id,
        min(events.event_date) filter (where events.event_type in ('failure', 'distress')) as failed_on,
        min(events.event_date) filter (
            where events.event_type = 'failure'
            or (events.event_type = 'merger' and events.event_date >= spans.last_day)
            or (events.event_type = 'closure' and {{ quarter_end('events.event_date') }} >= spans.last_period)
        ) as ended_on,
        bool_or(events.event_type = 'failure') as has_failed
    from events
    inner join spans on events.bank_id = spans.bank_id
    group by events.bank_id

)

select
    spans.* exclude (last_day, last_returns, last_months),
    fates.failed_on,
    fates.ended_on,
    fates.has_failed,
    -- The shortest of its last four gaps, so that a missed filing does not excuse the next.
    coalesce(
        list_min([
            date_diff('quarter', spans.last_returns[step + 1], spans.last_returns[step]) for step in range(1, 5)
        ]),
        spans.last_months // 3
    ) as rhythm_quarters
from spans
left join fates on spans.bank_id = fates.bank_id
