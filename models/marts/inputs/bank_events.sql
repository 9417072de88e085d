select
    bank_id,
    event_date,
    event_type,
    file,
    "row"
from {{ ref('stg_bank_events') }}
order by bank_id, event_date
