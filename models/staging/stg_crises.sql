-- A crisis that starts after as_of leaves its country on the list, and one that ends after it has not ended.
select
    * replace (
        if(start_date <= {{ known_until() }}, start_date, null) as start_date,
        if(end_date <= {{ known_until() }}, end_date, null) as end_date,
        if(covered_until > {{ known_until() }}, {{ known_until() }}, covered_until) as covered_until
    )
from {{ source('inputs', 'crises') }}
