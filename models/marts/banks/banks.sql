with

staged as (select * from {{ ref('stg_banks') }}),

figures as (select * from {{ ref('bank_figures') }}),

events as (select * from {{ ref('bank_events') }}),

peer_groups as (select * from {{ ref('peer_groups') }}),

named as (

    select
        bank_id,
        arg_max(bank_name, (as_of, bank_name)) as bank_name,
        arg_max(country, (as_of, country)) as country
    from staged
    group by bank_id

),

spans as (

    select
        bank_id,
        min(period) as first_period,
        max(period) as last_period,
        arg_max(value > 0, period) filter (where measure = 'is_foreign_branch') as is_foreign_branch
    from figures
    group by bank_id

),

failures as (

    select
        bank_id,
        min(event_date) as failed_on
    from events
    where event_type in ('failure', 'distress')
    group by bank_id

),

-- A bank can outlive distress, and a merger in which it is the buyer.
endings as (

    select
        events.bank_id,
        min(events.event_date) as ended_on
    from events
    inner join spans on events.bank_id = spans.bank_id
    where
        events.event_type = 'failure'
        or (events.event_type in ('merger', 'closure') and events.event_date >= spans.last_period)
    group by events.bank_id

),

-- The latest period that most of a country's recent banks have reached. One early filer does not move it.
current_periods as (

    select
        country,
        quantile_disc(last_period, 0.5) as period
    from (
        select
            named.country,
            spans.last_period
        from named
        inner join spans on named.bank_id = spans.bank_id
        qualify spans.last_period >= max(spans.last_period) over (partition by named.country) - interval 1 year
    )
    group by country

)

select
    named.bank_id,
    named.bank_name,
    named.country,
    coalesce(peer_groups.peer_group, 'all') as peer_group,
    coalesce(peer_groups.is_simulated, false) as is_simulated,
    coalesce(spans.is_foreign_branch, false) as is_foreign_branch,
    spans.first_period,
    spans.last_period,
    failures.failed_on,
    endings.ended_on,
    spans.last_period >= current_periods.period and coalesce(endings.ended_on > spans.last_period, true) as is_current
from named
inner join spans on named.bank_id = spans.bank_id
inner join current_periods on named.country is not distinct from current_periods.country
left join peer_groups on named.country = peer_groups.country
left join failures on named.bank_id = failures.bank_id
left join endings on named.bank_id = endings.bank_id
order by named.bank_id
