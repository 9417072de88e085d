{% set least_quarters = 40 %}

with

listed as (select * from {{ ref('int_crisis_coverage') }}),

countries as (
    select * from {{ ref('countries') }}
    where not is_aggregate
),

periods as (select * from {{ ref('int_warning_periods') }}),

spans as (
    select
        country,
        max(data_period) as last_period
    from periods
    group by country
),

stability as (
    select
        country,
        period,
        date_diff('quarter', lag(period) over (partition by country order by period), period) as step
    from {{ ref('pd_stability_index') }}
),

-- The countries of a peer group share one model of dated crises. Those off the list have no labels.
pooled as (

    select
        'crises:' || countries.peer_group as target,
        false as is_own,
        spans.country,
        listed.covered_from as known_from,
        case when listed.country is not null then coalesce(listed.covered_until, spans.last_period) end as known_until
    from spans
    inner join countries on spans.country = countries.country
    left join listed on spans.country = listed.country

),

-- A country without a dated crisis has a target of its own, if its banks give a long enough stability index.
own as (

    select
        'distress:' || stability.country as target,
        true as is_own,
        stability.country,
        min(stability.period) as known_from,
        max(stability.period) as known_until
    from stability
    semi join spans on stability.country = spans.country
    anti join listed on stability.country = listed.country and listed.crises > 0
    group by stability.country
    having count(*) * least(min(stability.step), 4) >= {{ least_quarters }}

),

members as (
    select * from pooled
    union all
    select * from own
),

splits as (

    select
        members.target,
        quantile_disc(periods.period, 0.6) as train_end
    from members
    inner join periods on members.country = periods.country
    where
        periods.period
        between greatest(members.known_from, {{ setting('warning_sample_start', 'date') }}, date '0001-01-01')
        and least(members.known_until, {{ setting('warning_sample_end', 'date') }})
        and members.known_until is not null
        and (
            not members.is_own
            or (periods.country, periods.data_period) in (select (country, period) from stability)
        )
    group by members.target

)

select
    members.*,
    coalesce({{ setting('warning_train_end', 'date') }}, splits.train_end) as train_end
from members
left join splits on members.target = splits.target
