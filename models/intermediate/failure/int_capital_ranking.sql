{# A risk-based ratio is about one and a half times a ratio to assets. #}
{% set to_risk_based = 1.5 %}

with

reports as (

    select
        reports.report_number,
        reports.bank_number,
        reports.bank_id,
        reports.period,
        coalesce(measures.indicator, 'capital_adequacy_ratio') as measure
    from {{ ref('int_bank_reports') }} as reports
    left join {{ ref('int_capital_measures') }} as measures on reports.peer_group = measures.peer_group

),

kinds as (

    select
        unnest(
            ['capital_adequacy_ratio', 'tier1_ratio', 'cet1_ratio']
            || ['tier1_to_assets', 'leverage_ratio', 'equity_to_assets']
        ) as indicator,
        unnest(range(1, 7)) as place

),

filed as materialized (

    select
        reports.*,
        kinds.*,
        kinds.indicator = reports.measure as is_the_measure,
        ratios.value,
        ratios.value * if(kinds.place > 3, {{ to_risk_based }}, 1) as capital_ratio
    from {{ ref('int_bank_ratios') }} as ratios
    inner join kinds on ratios.indicator = kinds.indicator
    inner join reports on ratios.report_number = reports.report_number
    where ratios.value is not null

),

lacking as (

    select * from reports
    anti join (from filed where is_the_measure) using (report_number)

),

last_known as (

    select
        filed.* replace (lacking.report_number as report_number),
        {{ is_lapsed('filed.period', 'lacking.period') }} as is_lapsed,
        coalesce(ratings.rating = 4, false) as is_breach
    from lacking
    cross join kinds
    asof inner join (from filed semi join lacking using (bank_number)) as filed
        on lacking.bank_number = filed.bank_number and kinds.indicator = filed.indicator
            and lacking.report_number >= filed.report_number
    left join (from {{ ref('bank_safety_ratings') }} where rating = 4) as ratings
        on filed.bank_id = ratings.bank_id and filed.period = ratings.period and filed.indicator = ratings.indicator

),

-- The best measure of each period, with a lapsed one only where it is a breach or nothing is newer.
of_each_period as (

    select * from last_known
    qualify
        row_number() over (partition by report_number, period order by is_the_measure desc, place asc) = 1
        and (not is_lapsed or is_breach or period = max(period) over (partition by report_number))

),

-- A newer figure of another kind can make a bank riskier, but not safer.
in_play as (

    select * from of_each_period
    qualify period >= arg_min(period, (not is_the_measure, place)) over (partition by report_number)

),

chosen as (

    select * from filed
    where is_the_measure
    union all by name
    select * from in_play
    qualify row_number() over (partition by report_number order by capital_ratio asc, period desc) = 1

)

select
    report_number,
    period,
    indicator,
    is_the_measure,
    capital_ratio,
    -if(is_the_measure, value, capital_ratio / if(measure = 'equity_to_assets', {{ to_risk_based }}, 1)) as risk_score,
    coalesce(is_lapsed, false) as is_lapsed
from chosen
order by report_number
