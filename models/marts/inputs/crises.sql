select
    country,
    start_date,
    end_date,
    covered_until,
    file,
    "row"
from {{ ref('stg_crises') }}
-- A row without dates is kept only where it is all there is to say about the country.
qualify start_date is not null or count(start_date) over (partition by country) = 0
order by country, start_date
