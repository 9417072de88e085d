with

banks as (
    select * from {{ ref('banks') }}
    where is_current
),

safety as (select * from {{ ref('int_safety_positions') }}),

capital as (select * from {{ ref('int_capital_ranking') }}),

scores as (

    select
        *,
        list_position(['logit_refit', 'logit', 'lda', 'capital_ratio'], model) as preference
    from {{ ref('int_current_scores') }}

),

-- One model ranks a whole country: the best that it has.
models as (

    select
        banks.country,
        coalesce(arg_min(scores.model, scores.preference), 'capital_ratio') as model
    from banks
    left join scores on banks.bank_id = scores.bank_id
    group by banks.country

),

scored as (

    select
        banks.*,
        models.model,
        safety.has_breach,
        safety.has_negative_capital,
        models.model = 'capital_ratio' as is_by_capital,
        if(is_by_capital, capital.risk_score, scores.risk_score) as last_score,
        if(is_by_capital, capital.period, scores.figures_period) as figures_period,
        coalesce(
            if(is_by_capital, capital.is_lapsed, {{ is_lapsed('safety.capital_period', 'banks.position_period') }}),
            false
        ) as has_lapsed,
        -- The model's own score, unless another capital ratio stands in or the bank's capital is no longer known.
        if(has_lapsed or (is_by_capital and not capital.is_the_measure), null, scores) as own,
        if(is_by_capital and not capital.is_the_measure, capital.indicator, scores.driver_1) as driver_1
    from banks
    inner join models on banks.country is not distinct from models.country
    inner join safety on banks.bank_id = safety.bank_id and banks.position_period = safety.period
    left join scores on banks.bank_id = scores.bank_id and models.model = scores.model
    left join capital on banks.bank_id = capital.bank_id

),

-- Negative capital comes first, whatever a model says. A bank whose capital has lapsed keeps its place.
ranked as (

    select
        bank_id,
        rank() over (partition by country order by has_negative_capital desc, round(last_score, 10) desc nulls first)
            as risk_rank,
        100 * cume_dist() over (
            partition by country order by has_negative_capital asc, round(last_score, 10) asc nulls last
        ) as peer_percentile
    from scored
    where last_score is not null or has_negative_capital

)

select
    scored.bank_id,
    scored.bank_name,
    scored.country,
    scored.last_period as period,
    scored.model,
    ranked.risk_rank,
    ranked.peer_percentile,
    if(scored.has_lapsed, null, scored.last_score) as risk_score,
    scored.own.risk_score - scored.own.earlier_risk_score as risk_score_change,
    scored.own.probability,
    scored.own.probability - scored.own.earlier_probability as probability_change,
    scored.driver_1,
    scored.own.driver_2,
    scored.own.driver_3,
    scored.own.filled_features,
    scored.failed_on,
    scored.is_overdue,
    scored.figures_period,
    scored.has_breach,
    scored.has_negative_capital
from scored
left join ranked on scored.bank_id = ranked.bank_id
order by scored.country, ranked.risk_rank, scored.bank_id
