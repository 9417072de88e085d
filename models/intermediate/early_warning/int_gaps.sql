select
    country,
    period,
    measure,
    source_measure,
    step,
    value,
    trend,
    value - trend as gap
from {{ ref('fit_trends') }}
where trend is not null
qualify step * (row_number() over (partition by country, measure, step order by period) - 1)
    >= {{ setting('credit_gap_burn_in', 'integer') }}
