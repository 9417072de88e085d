with

scores as (
    select * from {{ ref('int_indicator_scores') }}
    where is_published
),

definitions as (select * from {{ ref('int_index_definitions') }}),

indicators as (select * from {{ ref('int_index_inputs') }}),

pools as (select * from {{ ref('int_indicator_pools') }}),

components as (select * from {{ ref('index_components') }})

select
    definitions.index_name,
    scores.country,
    scores.period,
    definitions.category,
    scores.indicator,
    indicators.value,
    scores.impact,
    scores.adjustment,
    pools.lowest as pool_min,
    pools.highest as pool_max,
    scores.score,
    case when components.contribution is not null then components.weight * scores.score / components.indicators end
        as contribution,
    indicators.source,
    indicators.file,
    indicators."row",
    scores.has_doubtful_input,
    indicators.late_period
from scores
inner join definitions using (indicator, impact)
inner join indicators using (country, period, indicator)
inner join components using (index_name, country, period, category)
inner join pools on scores.peer_group = pools.peer_group and scores.indicator = pools.indicator
order by definitions.index_name, scores.country, scores.period, definitions.category, scores.indicator
