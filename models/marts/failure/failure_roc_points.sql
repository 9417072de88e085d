select
    peer_group,
    model,
    sample,
    unnest(roc, max_depth := 2)
from {{ ref('fit_failure_performance') }}
order by all
