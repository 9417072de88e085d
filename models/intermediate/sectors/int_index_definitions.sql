with

defined as (

    select
        'bsi' as index_name,
        *
    from {{ ref('bsi_indicators') }}
    union all by name
    select * from {{ ref('custom_indices') }}

),

counted as (

    select
        *,
        count(*) over (partition by index_name, category) as category_indicators,
        count(*) over (partition by index_name) as index_indicators,
        count(distinct category) over (partition by index_name) as index_categories
    from defined

)

-- Scaled to add up to exactly 1, as six weights of 0.167 do not.
select
    * replace (
        category_weight / sum(category_weight / category_indicators) over (partition by index_name) as category_weight
    )
from counted
order by index_name, category, indicator
