with

scores as (
    select * from {{ ref('index_scores') }}
    where contribution is not null
),

components as (
    select * from {{ ref('index_components') }}
    where contribution is not null
),

indicators as (select * from {{ ref('sector_indicators') }}),

steps as (

    select
        *,
        lag(period) over by_period as previous_period,
        lag(indicators) over by_period as previous_indicators
    from components
    window by_period as (partition by index_name, country, category order by period)

),

-- Only the indicators of both periods are compared, so a missing figure is no change.
shared as (

    select
        steps.index_name,
        steps.country,
        steps.period,
        steps.category,
        avg(now.score - earlier.score) as score_change,
        count(*) as indicators,
        min(indicators.same_banks_share) as same_banks_share
    from steps
    inner join scores as now using (index_name, country, period, category)
    inner join scores as earlier
        on steps.index_name = earlier.index_name and steps.country = earlier.country
            and steps.previous_period = earlier.period and now.indicator = earlier.indicator
            and steps.category = earlier.category
    left join indicators
        on steps.country = indicators.country and steps.period = indicators.period
            and now.indicator = indicators.indicator and steps.previous_period = indicators.previous_period
    group by all

)

select
    steps.index_name,
    steps.country,
    steps.period,
    steps.category,
    steps.previous_period,
    steps.weight * shared.score_change as contribution_change,
    coalesce(shared.indicators, 0) < greatest(steps.indicators, steps.previous_indicators) as has_coverage_changed,
    if(count(shared.score_change) over step = count(*) over step, sum(contribution_change) over step, null)
        as index_change,
    shared.same_banks_share
from steps
left join shared using (index_name, country, period, category)
where steps.previous_period is not null
window step as (partition by steps.index_name, steps.country, steps.period)
order by steps.index_name, steps.country, steps.period, steps.category
