select
    country,
    {{ published_in('period') }} as period,
    gaps.period as data_period,
    interval_quarters,
    gap
from {{ ref('credit_gap') }} as gaps
where {{ is_published('gaps.period') }}
