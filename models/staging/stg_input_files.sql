select * from {{ taken_in('accounts') }}
