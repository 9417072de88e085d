with

fitted as (

    select
        target,
        unnest(probabilities, max_depth := 2)
    from {{ ref('fit_warning_models') }}

)

select
    fitted.country,
    fitted.period,
    fitted.regime,
    regimes.regime_name,
    fitted.filtered as filtered_probability,
    fitted.smoothed as smoothed_probability,
    fitted.target
from fitted
inner join {{ ref('mmsm_regimes') }} as regimes using (target, regime)
semi join {{ ref('int_country_targets') }} using (target, country)
order by fitted.country, fitted.period, fitted.regime
