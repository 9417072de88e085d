select * from {{ taken_in('issues') }}
