with

components as (
    select * from {{ ref('index_components') }}
    where contribution is not null
),

definitions as (
    select distinct
        index_name,
        index_indicators
    from {{ ref('int_index_definitions') }}
),

countries as (select * from {{ ref('countries') }}),

summed as (

    select
        components.index_name,
        components.country,
        components.period,
        countries.peer_group,
        sum(components.contribution) as value,
        sum(components.indicators) / max(definitions.index_indicators) as coverage,
        bool_or(components.has_doubtful_input) as has_doubtful_input
    from components
    inner join definitions on components.index_name = definitions.index_name
    inner join countries on components.country = countries.country
    group by all

),

ranked as (

    select
        index_name,
        peer_group,
        country,
        period,
        sum(weight * score / indicators) as ranked_value,
        count(*) as ranked_indicators,
        {{ place('sum(weight * score / indicators)', 'index_name, peer_group, period') }} as index_rank
    from {{ ref('int_ranked_scores') }}
    where is_published
    group by index_name, peer_group, country, period

)

select
    summed.* exclude (has_doubtful_input),
    ranked.index_rank,
    count(*) over (partition by summed.index_name, summed.peer_group, summed.period) as countries_ranked,
    ranked.ranked_value,
    ranked.ranked_indicators,
    summed.has_doubtful_input
from summed
left join ranked using (index_name, country, period)
order by summed.index_name, summed.country, summed.period
