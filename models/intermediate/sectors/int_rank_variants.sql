{{ config(materialized='view') }}

select
    index_name,
    peer_group,
    period,
    country,
    variant,
    category,
    round(max(weight), 12) as category_weight,
    round(avg(score), 12) as score
from {{ ref('int_ranked_scores') }}
group by all
