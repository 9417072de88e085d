{# Resampling fewer failed banks than this gives intervals that are too narrow for a verdict. #}
{% set least_failures = 10 %}

with

compared as (

    select
        peer_group,
        'walk_forward' as sample,
        unnest(comparisons, max_depth := 2)
    from {{ ref('fit_failure_backtest') }}

    union all

    select
        peer_group,
        sample,
        unnest(comparisons, max_depth := 2)
    from {{ ref('fit_failure_performance') }}

)

select
    *,
    case
        when failed_banks < {{ least_failures }} then 'unclear'
        when auroc_gain_low > 1e-9 and precision_gain_high >= 0 and auroc_low > 0.5 then 'better'
        when auroc_gain_high < -1e-9 and precision_gain_low <= 0 then 'worse'
        else 'unclear'
    end as verdict
from compared
order by peer_group, sample, horizon_quarters, model, baseline
