select
    country,
    period
from {{ ref('warning_indicators') }}
union
select
    country,
    period
from {{ ref('credit_gap') }}
