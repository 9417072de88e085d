with

scores as (select * from {{ ref('int_indicator_scores') }}),

definitions as (select * from {{ ref('int_index_definitions') }}),

indexed as (
    select * from {{ ref('int_category_scores') }}
    where has_index
),

candidates as (

    select
        definitions.index_name,
        definitions.category,
        definitions.category_weight,
        scores.*
    from scores
    inner join definitions using (indicator, impact)
    semi join indexed using (index_name, country, period)

),

shared as (

    select distinct
        index_name,
        peer_group,
        period,
        category,
        category_weight,
        indicator
    from candidates
    where is_published
    qualify {{ is_shared('index_name, peer_group, period') }} and {{ has_company('index_name, peer_group') }}

),

counted as (

    select
        *,
        count(*) over (partition by index_name, peer_group, period, category) as indicators
    from shared

),

-- A category with no shared indicator leaves its weight to the others.
weights as (

    select
        * exclude (category_weight),
        category_weight / sum(category_weight / indicators) over (partition by index_name, peer_group, period) as weight
    from counted

)

select
    weights.*,
    candidates.variant,
    candidates.is_published,
    candidates.country,
    candidates.score
from candidates
inner join weights using (index_name, peer_group, period, category, indicator)
