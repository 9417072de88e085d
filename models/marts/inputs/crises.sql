select
    country,
    start_date,
    end_date,
    covered_until,
    file,
    "row"
from {{ ref('stg_crises') }}
-- A row without dates is kept only where it is all there is to say about the country.
qualify start_date is not null or row_number() over (partition by country order by start_date, file, "row") = 1
order by country, start_date
