select * from {{ source('inputs', 'bank_events') }}
where event_date <= {{ known_until() }}
