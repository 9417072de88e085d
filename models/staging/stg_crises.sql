select * from {{ source('inputs', 'crises') }}
