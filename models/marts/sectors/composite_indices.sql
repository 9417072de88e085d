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
        sum(components.indicators) / max(definitions.index_indicators) as coverage
    from components
    inner join definitions on components.index_name = definitions.index_name
    inner join countries on components.country = countries.country
    group by all

)

select
    *,
    {{ place('value', 'index_name, peer_group, period') }} as index_rank,
    count(*) over (partition by index_name, peer_group, period) as countries_ranked
from summed
order by index_name, country, period
