with

scores as (

    select
        *,
        avg(score) over (partition by index_name, country, period, category) as category_score
    from {{ ref('int_ranked_scores') }}
    where is_published

),

indices as (
    select * from {{ ref('composite_indices') }}
    where countries_ranked > 1
),

-- Where the indicator was all its category had, the other categories share that weight.
without as (

    select
        indices.index_name,
        indices.peer_group,
        indices.country,
        indices.period,
        scores.indicator,
        indices.index_rank,
        if(
            scores.indicators = 1,
            (indices.ranked_value - scores.weight * scores.score) / nullif(round(1 - scores.weight, 14), 0),
            indices.ranked_value + scores.weight * (scores.category_score - scores.score) / (scores.indicators - 1)
        ) as value_without
    from indices
    inner join scores using (index_name, country, period)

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
