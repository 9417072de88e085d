select * from {{ source('inputs', 'banks') }}
