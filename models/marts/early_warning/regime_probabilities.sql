with

fitted as (

    select
        target,
        unnest(probabilities, max_depth := 2)
    from {{ ref('fit_warning_models') }}

),

named as (

    select
        fitted.*,
        regimes.regime_name,
        sum(fitted.filtered) over (partition by country, fitted.period, regimes.regime_name) as of_name
    from fitted
    inner join {{ ref('mmsm_regimes') }} as regimes using (target, regime)
    semi join {{ ref('int_country_targets') }} using (target, country)

),

-- Regimes of one name count together, so that a move from one calm regime to another is no turning point.
likeliest as (

    select
        country,
        period,
        first(regime_name order by round(of_name, 9) desc, filtered desc, regime asc) as likeliest_name,
        first(regime order by round(of_name, 9) desc, filtered desc, regime asc) as likeliest_regime
    from named
    group by all

),

turns as (
    select * from likeliest
    qualify likeliest_name != lag(likeliest_name) over (partition by country order by period)
)

select
    country,
    period,
    named.regime,
    named.regime_name,
    named.filtered as filtered_probability,
    named.smoothed as smoothed_probability,
    named.target,
    coalesce(named.regime = turns.likeliest_regime, false) as is_turning_point
from named
left join turns using (country, period)
order by country, period, named.regime
