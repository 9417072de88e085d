{% set ratios = regulated_ratios().split() %}
{% set capital = ratios[:4] %}

with

banks as (
    select * from {{ ref('banks') }}
    where is_current
),

amounts as (select * from {{ ref('int_stress_amounts') }}),

safety as (select * from {{ ref('int_safety_positions') }}),

recent as materialized (

    select
        ratios.*,
        reports.bank_id,
        reports.next_period is null as is_last,
        reports.total_assets,
        if(reports.currency != banks.currency, rates.rate, 1) as rate
    from {{ ref('int_regulated_ratios') }} as ratios
    inner join {{ ref('int_bank_reports') }} as reports on ratios.report_number = reports.report_number
    inner join banks on reports.bank_id = banks.bank_id
    left join {{ ref('int_exchange_rates') }} as rates
        on reports.currency = rates.currency and banks.currency = rates.target_currency
            and reports.period = rates.period
    where not {{ is_lapsed('reports.period', 'banks.position_period') }}

),

-- Each ratio with the denominator of its own report. Total assets stand in for an unknown leverage exposure.
ratios as (

    select
        latest.bank_id,
        latest.report_number,
        {% for name in ratios %}
            {{ name }}.{{ name }},
            {% set stand_in = 'nullif(leverage.total_assets, 0)' if name == 'leverage' else 'null' %}
            {{ name }}.rate * coalesce({{ name }}.{{ name }}_base, {{ stand_in }}) as {{ name }}_base,
            if({{ name }}.{{ name }} is null, null, {{ name }}.period) as {{ name }}_period,
            {{ name }}.{{ name }}_is_plausible,
        {% endfor %}
        if(leverage.leverage * leverage.tier1 > 0, leverage.leverage / leverage.tier1, null) as risk_density,
        -- Own funds are no less than Tier 1 capital, which bounds risk-weighted assets that are not given.
        if(
            total_capital.leverage > 0 and total_capital.total_capital > 0,
            total_capital.rate * coalesce(total_capital.leverage_base, nullif(total_capital.total_assets, 0))
            * total_capital.leverage / total_capital.total_capital,
            null
        ) as least_risk_weighted_assets
    from recent as latest
    {% for name in ratios %}
        left join recent as {{ name }} on latest.{{ name }}_report = {{ name }}.report_number
    {% endfor %}
    where latest.is_last

),

falls as (

    select
        {% for name in capital %}
            max(fall) filter (where indicator = '{{ indicator_of(name) }}') as {{ name }},
        {% endfor %}
        report_number
    from {{ ref('int_capital_falls') }}
    group by report_number

),

minimums as (

    select
        requirements.bank_id,
        {% for name in capital %}
            max(requirements.required) filter (where requirements.indicator = '{{ indicator_of(name) }}')
                as {{ name }},
        {% endfor %}
        bool_or(not requirements.is_met) as is_breached,
        min(requirements.figure_period) filter (where not requirements.is_met) as breach_period,
        bool_and(requirements.is_plausible) as is_plausible,
        string_agg(requirements.requirement, ', ' order by requirements.requirement) filter (
            where requirements.is_met is null
            or (requirements.is_met and {{ is_lapsed('requirements.figure_period', 'banks.position_period') }})
        ) as unchecked
    from {{ ref('bank_requirements') }} as requirements
    inner join banks on requirements.bank_id = banks.bank_id
    where requirements.is_current and requirements.kind = 'minimum' and requirements.indicator not in ('lcr', 'nsfr')
    group by requirements.bank_id

),

opt_outs as (

    select
        bank_id,
        arg_max(value, period) > 0 as has_opted_out
    from {{ ref('bank_figures') }}
    where measure = 'has_aoci_opt_out'
    group by bank_id

),

-- Where regulatory capital leaves out the losses on securities held for sale, equity that is negative by those
-- alone breaks no minimum.
standings as (

    select
        banks.bank_id,
        coalesce(not opt_outs.has_opted_out, jurisdictions.capital_holds_afs_loss, false) as holds_afs_loss,
        safety.has_negative_capital and not coalesce(
            not holds_afs_loss and amounts.is_equity_lost_on_paper and ratios.leverage > 0, false
        ) as is_insolvent,
        if(is_insolvent, safety.breach_period, null) as insolvency_period
    from banks
    inner join safety on banks.bank_id = safety.bank_id and banks.position_period = safety.period
    inner join amounts on banks.bank_id = amounts.bank_id
    inner join ratios on banks.bank_id = ratios.bank_id
    left join opt_outs on banks.bank_id = opt_outs.bank_id
    left join {{ ref('jurisdictions') }} as jurisdictions on banks.country = jurisdictions.country

),

-- A bank is weighed at its country's period, or at its own if it began after that.
sectors as (

    select
        banks.bank_id,
        sectors.weight,
        sectors.sector_currency,
        sectors.is_within_a_group,
        sectors.currency,
        sectors.rate,
        first_value(sectors.sector_currency) over (partition by banks.country order by sectors.period)
            as country_currency
    from (
        select
            *,
            min(position_period) over (partition by country) as country_period
        from banks
    ) as banks
    inner join {{ ref('int_bank_identities') }} as identities on banks.bank_id = identities.bank_id
    inner join {{ ref('int_sector_banks') }} as sectors
        on identities.bank_number = sectors.bank_number and banks.country_period <= sectors.period
    qualify sectors.period = min(sectors.period) over (partition by banks.bank_id)

)

select
    banks.bank_id,
    banks.bank_name,
    banks.country,
    banks.last_period as period,
    banks.is_simulated,
    banks.is_overdue,
    banks.currency,
    {% for name in capital %}
        ratios.{{ name }} as {{ indicator_of(name) }},
        -- Where no minimum is in force, capital must still not be negative.
        coalesce(minimums.{{ name }}, 0) as {{ name }}_minimum,
        ratios.{{ name }}_base,
        falls.{{ name }} as {{ name }}_fall,
    {% endfor %}
    ratios.risk_density,
    if(ratios.total_capital_base is null, ratios.least_risk_weighted_assets, null) as least_risk_weighted_assets,
    ratios.lcr,
    ratios.lcr_base as net_cash_outflows,
    ratios.nsfr,
    standings.is_insolvent or coalesce(minimums.is_breached, false) as is_below_minimum,
    standings.is_insolvent
    or coalesce({{ is_lapsed('minimums.breach_period', 'banks.position_period') }}, false) as has_standing_breach,
    minimums.unchecked as unchecked_minimums,
    amounts.* exclude (bank_id, is_doubtful, is_equity_lost_on_paper) replace (
        -- A sale realises no gain here, and no loss that regulatory capital holds already.
        if(standings.holds_afs_loss or amounts.afs_loss < 0, 0, amounts.afs_loss) as afs_loss,
        if(amounts.htm_loss < 0, 0, amounts.htm_loss) as htm_loss
    ),
    least(
        {% for name in capital %}
            ratios.{{ name }}_period,
        {% endfor %}
        minimums.breach_period,
        standings.insolvency_period
    ) as capital_period,
    ratios.lcr_period,
    amounts.is_doubtful or not least(
        {% for name in ratios %}
            ratios.{{ name }}_is_plausible,
        {% endfor %}
        minimums.is_plausible,
        true
    ) as has_doubtful_input,
    if(sectors.is_within_a_group, null, sectors.weight) as sector_weight,
    sectors.country_currency as sector_currency,
    case
        when banks.currency = sectors.country_currency then 1
        when banks.currency != sectors.currency or sectors.sector_currency != sectors.country_currency then null
        else sectors.rate
    end as sector_rate
from banks
inner join standings on banks.bank_id = standings.bank_id
inner join amounts on banks.bank_id = amounts.bank_id
inner join ratios on banks.bank_id = ratios.bank_id
left join falls on ratios.report_number = falls.report_number
left join minimums on banks.bank_id = minimums.bank_id
left join sectors on banks.bank_id = sectors.bank_id
order by banks.bank_id
