select
    target,
    unnest(parameters, max_depth := 2)
from {{ ref('fit_warning_models') }}
order by all
