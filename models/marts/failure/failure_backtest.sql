select * exclude (model, horizon_quarters, brier_score)
from {{ ref('failure_backtest_years') }}
where model = 'logit'
order by peer_group, year
