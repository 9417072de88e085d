with

signals as (select * from {{ ref('warning_signals') }}),

latest as (

    select * from signals
    qualify period = max(period) over (partition by country, model)

),

onsets as (

    select
        signals.country,
        signals.model,
        signals.period,
        coalesce(max(signals.period) filter (where not signals.is_on) over series, date '0001-01-01') as last_off
    from signals
    window series as (partition by signals.country, signals.model)

),

spells as (
    select
        country,
        model,
        min(period) as on_since
    from onsets
    where period > last_off
    group by all
)

select
    latest.country,
    latest.model,
    latest.period,
    latest.signal,
    latest.threshold,
    latest.is_on,
    case when latest.is_on then spells.on_since end as on_since,
    latest.target
from latest
left join spells on latest.country = spells.country and latest.model = spells.model
order by latest.country, latest.model
