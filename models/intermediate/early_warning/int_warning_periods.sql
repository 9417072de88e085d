select
    country,
    period,
    max(data_period) as data_period
from (
    select * from {{ ref('warning_indicators') }}
    union all by name
    select * from {{ ref('int_warning_gaps') }}
)
group by all
