select
    target,
    regime,
    name as regime_name,
    duration as expected_quarters,
    share as long_run_share,
    observations,
    steps as em_steps,
    objective,
    is_converged
from {{ fit_output(
    'fit_warning_models', 'regimes',
    target='varchar', regime='integer', name='varchar', duration='double', share='double', observations='bigint',
    steps='integer', objective='double', is_converged='boolean'
) }}
order by target, regime
