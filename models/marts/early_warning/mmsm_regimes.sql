with

regimes as (

    select
        target,
        unnest(regimes, max_depth := 2)
    from {{ ref('fit_warning_models') }}

)

select
    target,
    regime,
    name as regime_name,
    duration as expected_quarters,
    share as long_run_share,
    observations,
    steps as em_steps,
    objective,
    is_converged,
    risk,
    step as interval_quarters
from regimes
order by target, regime
