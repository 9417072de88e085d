{{ config(materialized='view') }}

with

scores as (select * from {{ ref('int_category_scores') }}),

indices as (select * from {{ ref('composite_indices') }})

select
    indices.index_name,
    indices.peer_group,
    indices.period,
    indices.country,
    scores.variant,
    scores.category,
    scores.category_weight,
    scores.score
from indices
inner join scores using (index_name, country, period)
