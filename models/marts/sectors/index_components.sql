select
    index_name,
    country,
    period,
    category,
    score,
    category_weight as weight,
    case when has_index then category_weight * score end as contribution,
    indicators,
    indicators / category_indicators as coverage
from {{ ref('int_category_scores') }}
where is_published
order by index_name, country, period, category
