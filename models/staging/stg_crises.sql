select * from {{ taken_in('crises') }}
