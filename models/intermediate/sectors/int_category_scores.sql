with

scores as (
    select * from {{ ref('int_indicator_scores') }}
    where is_published
),

definitions as (select * from {{ ref('int_index_definitions') }}),

averaged as (

    select
        definitions.index_name,
        scores.country,
        scores.period,
        definitions.category,
        definitions.category_weight,
        definitions.category_indicators,
        definitions.index_categories,
        avg(scores.score) as score,
        count(*) as indicators,
        bool_or(scores.has_doubtful_input) as has_doubtful_input
    from scores
    inner join definitions on scores.indicator = definitions.indicator and scores.impact = definitions.impact
    group by all

),

complete as (

    select
        index_name,
        country,
        period
    from averaged
    group by all
    having count(*) = max(index_categories)

)

select
    averaged.* exclude (index_categories),
    complete.period is not null as has_index
from averaged
left join complete using (index_name, country, period)
