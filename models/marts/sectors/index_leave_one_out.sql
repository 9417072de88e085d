with

scores as (select * from {{ ref('index_scores') }}),

components as (select * from {{ ref('index_components') }}),

indices as (
    select * from {{ ref('composite_indices') }}
    where countries_ranked > 1
),

in_use as (

    select distinct
        indices.index_name,
        indices.peer_group,
        indices.period,
        scores.indicator
    from indices
    inner join scores using (index_name, country, period)

),

-- Where the indicator was all its category had, the other categories share that weight.
without as (

    select
        indices.index_name,
        indices.peer_group,
        indices.country,
        indices.period,
        in_use.indicator,
        indices.index_rank,
        case
            when scores.score is null then indices.value
            when components.indicators = 1
                then (indices.value - components.contribution) / nullif(1 - components.weight, 0)
            else indices.value + components.weight * (components.score - scores.score) / (components.indicators - 1)
        end as value_without
    from indices
    inner join in_use using (index_name, peer_group, period)
    left join scores using (index_name, country, period, indicator)
    left join components using (index_name, country, period, category)

),

ranked as (

    select
        *,
        {{ place('value_without', 'index_name, peer_group, period, indicator') }} as rank_without
    from without
    where value_without is not null

)

select
    index_name,
    country,
    period,
    indicator,
    value_without,
    index_rank,
    rank_without,
    rank_without - index_rank as rank_shift
from ranked
order by index_name, country, period, indicator
