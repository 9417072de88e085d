select
    filtered.country,
    filtered.period,
    filtered.regime,
    regimes.regime_name,
    filtered.value as filtered_probability,
    smoothed.value as smoothed_probability,
    filtered.target
from {{ series_output('filtered', regime='integer') }} as filtered
inner join {{ series_output('smoothed', regime='integer') }} as smoothed using (target, country, period, regime)
inner join {{ ref('mmsm_regimes') }} as regimes using (target, regime)
semi join {{ ref('int_country_targets') }} using (target, country)
order by filtered.country, filtered.period, filtered.regime
