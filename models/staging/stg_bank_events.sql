select * from {{ taken_in('bank_events') }}
