with

carried as (
    {{ carried_indicators(ref('warning_indicators')) }}
)

select
    country,
    {{ quarter_number('period') }} as quarter_number,
    period,
    indicator,
    value,
    data_period,
    interval_quarters
from carried
