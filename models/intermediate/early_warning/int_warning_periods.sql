select
    country,
    period,
    max(data_period) as data_period
from (from {{ ref('warning_indicators') }} union all by name from {{ ref('int_warning_gaps') }})
group by all
