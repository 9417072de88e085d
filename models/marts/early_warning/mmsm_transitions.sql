with

regimes as (

    select
        target,
        unnest(regimes, max_depth := 2)
    from {{ ref('fit_warning_models') }}

)

select
    target,
    regime as from_regime,
    cast(generate_subscripts(transitions, 1) as integer) as to_regime,
    unnest(transitions) as probability
from regimes
order by target, from_regime, to_regime
