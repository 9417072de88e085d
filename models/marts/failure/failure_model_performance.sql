select * exclude (roc, comparisons, note)
from {{ ref('fit_failure_performance') }}
where note is null
order by peer_group, sample, model
