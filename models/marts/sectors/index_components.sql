select
    index_name,
    country,
    period,
    category,
    score,
    category_weight as weight,
    case when has_index then category_weight * score end as contribution,
    indicators,
    indicators / category_indicators as coverage,
    has_doubtful_input
from {{ ref('int_category_scores') }}
order by index_name, country, period, category
