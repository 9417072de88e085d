{# A risk-based ratio is about one and a half times a ratio to assets. #}
{% set to_risk_based = 1.5 %}

with

banks as (
    select * from {{ ref('banks') }}
    where is_current
),

candidates as (

    select
        *,
        list_position(
            ['capital_adequacy_ratio', 'tier1_ratio', 'cet1_ratio']
            || ['tier1_to_assets', 'leverage_ratio', 'equity_to_assets'],
            indicator
        ) as place
    from {{ ref('int_bank_ratios') }}
    where place is not null and value is not null

),

last_known as (

    select
        banks.bank_id,
        reports.period,
        candidates.indicator,
        candidates.place,
        candidates.indicator = coalesce(measures.indicator, 'capital_adequacy_ratio') as is_the_measure,
        -candidates.value * if(candidates.place > 3, {{ to_risk_based }}, 1)
        / if(measures.indicator = 'equity_to_assets', {{ to_risk_based }}, 1) as scaled,
        if(is_the_measure, -candidates.value, scaled) as risk_score,
        {{ is_lapsed('reports.period', 'banks.position_period') }} as is_lapsed,
        coalesce(ratings.rating = 4, false) as is_breach
    from candidates
    inner join {{ ref('int_bank_reports') }} as reports on candidates.report_number = reports.report_number
    inner join banks on reports.bank_id = banks.bank_id
    left join {{ ref('bank_safety_ratings') }} as ratings
        on reports.bank_id = ratings.bank_id and reports.period = ratings.period
            and candidates.indicator = ratings.indicator
    left join {{ ref('int_capital_measures') }} as measures on banks.peer_group = measures.peer_group
    qualify reports.period = max(reports.period) over (partition by banks.bank_id, candidates.indicator)

),

-- The best measure of each period, with a lapsed one only where it is a breach or nothing is newer.
of_each_period as (

    select * from last_known
    qualify
        row_number() over (partition by bank_id, period order by is_the_measure desc, place asc) = 1
        and (not is_lapsed or is_breach or period = max(period) over (partition by bank_id))

),

-- A newer figure of another kind can make a bank riskier, but not safer.
in_play as (

    select * from of_each_period
    qualify period >= arg_min(period, (not is_the_measure, place)) over (partition by bank_id)

)

select * exclude (place, scaled) from in_play
qualify row_number() over (partition by bank_id order by risk_score desc, period desc) = 1
