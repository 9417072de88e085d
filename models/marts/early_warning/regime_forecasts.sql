with

forecasts as (

    select
        target,
        unnest(forecasts, max_depth := 2)
    from {{ ref('fit_warning_models') }}

)

select
    country,
    forecasts.period,
    forecasts.quarters_ahead,
    {{ quarters_after('forecasts.period', 'forecasts.quarters_ahead') }} as forecast_period,
    regime,
    regimes.regime_name,
    forecasts.probability as regime_probability,
    forecasts.entry as turning_probability,
    forecasts.stability_index,
    target
from forecasts
inner join {{ ref('mmsm_regimes') }} as regimes using (target, regime)
semi join {{ ref('int_country_targets') }} using (target, country)
order by country, forecasts.quarters_ahead, regime
