select * exclude (auroc_sd, recall_top_1, recall_top_5, brier_score)
from {{ ref('fit_failure_backtest') }}
order by peer_group, year
