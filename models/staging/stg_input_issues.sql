select * from {{ source('inputs', 'issues') }}
