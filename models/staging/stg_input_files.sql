select * from {{ source('inputs', 'accounts') }}
