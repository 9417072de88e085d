select * from {{ source('inputs', 'exchange_rates') }}
where period <= {{ known_until() }}
