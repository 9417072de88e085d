select
    country,
    measure,
    method,
    length as length_quarters,
    step * len(periods) as quarters_observed
from {{ ref('fit_cycles') }}
where problem is null
order by country, measure, method
