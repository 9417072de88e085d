{% set least_peers = 5 %}
{% set least_history_quarters = 20 %}

with

definitions as (select * from {{ ref('int_warning_definitions') }}),

countries as (select * from {{ ref('countries') }}),

transformed as (

    select
        transforms.*,
        transforms.period as data_period,
        countries.peer_group,
        countries.is_aggregate,
        definitions.transform = 'global_change' as is_global,
        transforms.country = definitions.source_country as is_lent
    from {{ ref('int_warning_transforms') }} as transforms
    inner join definitions on transforms.indicator = definitions.indicator
    inner join countries on transforms.country = countries.country

),

own as (
    select * from transformed
    where not is_global
),

-- What comes from abroad is given only for the periods that a country has figures of its own for.
periods as (
    select
        country,
        peer_group,
        period,
        min(interval_quarters) as interval_quarters
    from own
    group by all
),

-- A global series such as the VIX serves every country that has none of its own.
borrowed as (

    select
        periods.*,
        own.indicator,
        own.value,
        own.data_period
    from own
    inner join periods on own.peer_group = periods.peer_group and own.period = periods.period
    anti join own as theirs on periods.country = theirs.country and own.indicator = theirs.indicator
    where own.is_lent

),

-- A late country stays in the mean with its last value.
members as (
    {{ carried_indicators('(from transformed where is_global and not is_aggregate)') }}
),

totals as (
    select
        peer_group,
        period,
        indicator,
        fsum(value order by country) as total,
        count(*) as members
    from members
    group by all
),

abroad as (

    select
        periods.*,
        totals.indicator,
        totals.members - cast(members.value is not null as int) as peers,
        round((totals.total - coalesce(members.value, 0)) / nullif(peers, 0), 9) as value,
        periods.period as data_period
    from periods
    inner join totals on periods.peer_group = totals.peer_group and periods.period = totals.period
    left join members
        on periods.country = members.country and periods.period = members.period
            and totals.indicator = members.indicator
    where peers >= {{ least_peers }}

),

indicators as (

    select
        *,
        round(if(risk_when = 'higher', value, -value), 9) as risk
    from (
        select * from own
        union all by name
        select * from borrowed
        union all by name
        select * from abroad
    )
    inner join definitions using (indicator)

)

select
    country,
    {{ published_in('data_period') }} as period,
    indicator,
    value,
    risk_when,
    data_period,
    interval_quarters,
    category,
    -- Ties count half, so that a constant series stands in the middle.
    case
        when sum(interval_quarters) over so_far > {{ least_history_quarters }}
            then (1 + percent_rank(order by risk) over so_far - percent_rank(order by risk desc) over so_far) / 2
    end as percentile
from indicators
where {{ is_published('data_period') }}
window so_far as (partition by country, indicator order by data_period rows unbounded preceding)
order by country, indicator, period
