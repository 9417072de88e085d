select
    country,
    period,
    measure,
    value,
    trend,
    value - trend as gap
from {{ ref('fit_trends') }}
where trend is not null
qualify row_number() over (partition by country, measure order by period)
    > {{ setting('credit_gap_burn_in', 'integer') }}
