select
    target,
    regime as from_regime,
    cast(generate_subscripts(transitions, 1) as integer) as to_regime,
    unnest(transitions) as probability
from {{ fit_output('fit_warning_models', 'regimes', target='varchar', regime='integer', transitions='double[]') }}
order by target, from_regime, to_regime
