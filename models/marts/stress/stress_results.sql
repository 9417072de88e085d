{% set capital = regulated_ratios().split()[:4] %}
{% set rated = {
    'capital_adequacy_ratio': 'capital',
    'lcr': 'lcr',
    'nsfr': 'nsfr',
    'leverage_ratio': 'leverage',
    'own_funds_surplus': 'surplus',
} %}

with

positions as (select * from {{ ref('stress_positions') }}),

-- A ratio keeps the floors, and the surplus keeps the buffer, of its own period.
ratings as (

    select
        {% for indicator, short in rated.items() %}
            max({
                'value': ratings.value,
                'floor_1': ratings.rating_1_floor,
                'floor_2': ratings.rating_2_floor,
                'floor_3': ratings.minimum
            }) filter (where ratings.indicator = '{{ indicator }}') as {{ short }}_band,
        {% endfor %}
        ratings.bank_id
    from {{ ref('bank_safety_ratings') }} as ratings
    inner join {{ ref('bank_positions') }} as known
        on ratings.bank_id = known.bank_id and ratings.period = known.period and ratings.indicator = known.measure
    group by ratings.bank_id

),

totals as materialized (

    select
        scenario,
        bank_id,
        {% for column in ('outflow', 'is_outflow_known', 'unpaid', 'stressed_lcr', 'is_illiquid') %}
            any_value({{ column }}) as {{ column }},
        {% endfor %}
        coalesce(fsum(loss), 0) as known_loss,
        fsum(points) as points,
        count(loss) > 0 as has_a_loss,
        bool_and(is_tested) as has_every_input,
        flatten(list(missing_inputs)) || any_value(missing_funding) as lacking,
        min(period) as inputs_period
    from {{ ref('int_stress_impacts') }}
    group by scenario, bank_id

),

-- A loss comes off every tier of capital, and the denominators do not move.
stressed as materialized (

    select
        totals.*,
        {% for name in capital %}
            round({{ indicator_of(name) }} - {{ fall_in(name, 'known_loss', 'points') }}, 9) as {{ name }},
            {{ indicator_of(name) }} is not null and {{ name }} is null and {{ name }}_minimum > 0
            {% if name == 'total_capital' %}
                -- It is enough that the bank would pass on the least risk-weighted assets that it can have.
                and not coalesce(round(
                    capital_adequacy_ratio - 100 * greatest(known_loss, 0) / least_risk_weighted_assets - points, 9
                ) >= total_capital_minimum, false)
            {% endif %}
                as lacks_{{ name }}_base,
            -- Capital that has fallen since the ratio was given would fail the bank, unless its denominator fell too.
            coalesce(
                {{ name }} >= {{ name }}_minimum and round({{ name }} - {{ name }}_fall, 9) < {{ name }}_minimum, false
            ) as is_{{ name }}_outdated,
        {% endfor %}
        positions.* exclude (bank_id)
    from totals
    inner join positions on totals.bank_id = positions.bank_id

),

judged as materialized (

    select
        *,
        has_standing_breach or coalesce(greatest(
            {% for name in capital %}
                {{ name }} < {{ name }}_minimum,
                -- A loss of unknown weight cannot mend a breach.
                {{ name }} is null and {{ indicator_of(name) }} < {{ name }}_minimum{{ ',' if not loop.last }}
            {% endfor %}
        ), false) as falls_short,
        is_cet1_outdated or is_tier1_outdated or is_total_capital_outdated as is_outdated,
        lacks_cet1_base or lacks_tier1_base or lacks_total_capital_base or is_outdated as lacks_risk_weighted_assets,
        lacks_leverage_base or is_leverage_outdated as lacks_exposure,
        has_every_input and coalesce({{ capital | join(', ') }}) is not null
        and not lacks_risk_weighted_assets and not lacks_exposure as is_tested,
        case when falls_short or is_illiquid then true when is_tested then false end as is_failing,
        -- Part of a loss would flatter a bank, so it shows only where it already fails the bank.
        (has_every_input and not is_outdated and not is_leverage_outdated) or coalesce(is_failing, false) as is_shown,
        greatest(
            {% for name in capital %}
                ({{ name }}_minimum - {{ name }}) * {{ name }}_base / 100{{ ',' if not loop.last }}
            {% endfor %}
        ) as capital_needed
    from stressed

),

shown as (

    select
        scenario,
        bank_id,
        bank_name,
        country,
        period,
        if(is_shown and has_a_loss and points = 0, known_loss, null) as loss,
        {% for name in capital %}
            if(is_shown, {{ name }}, null) as {{ indicator_of(name) }},
        {% endfor %}
        if(is_shown, stressed_lcr, null) as lcr,
        if(is_shown and is_outflow_known and outflow = 0, nsfr, null) as nsfr,
        if(is_shown, round(surplus_band.value + total_capital - capital_band.value, 9), null) as own_funds_surplus,
        case
            when capital_needed > 0 then capital_needed
            when is_tested and not falls_short then 0
        end as shortfall,
        is_illiquid,
        is_failing,
        case when falls_short then true when is_tested then false end as is_below_minimum,
        judged.is_below_minimum as was_below_minimum,
        is_tested,
        nullif(array_to_string(list_sort(list_distinct(
            lacking || [
                if(lacks_risk_weighted_assets, 'risk_weighted_assets', null),
                if(lacks_exposure, 'leverage_exposure', null),
                if(
                    coalesce(
                        judged.capital_adequacy_ratio, judged.tier1_ratio, judged.cet1_ratio, judged.leverage_ratio
                    ) is null,
                    'capital_adequacy_ratio',
                    if(coalesce({{ capital | join(', ') }}) is null, 'risk_weighted_assets', null)
                )
            ]
        )), ', '), '') as missing_inputs,
        unchecked_minimums,
        judged.capital_adequacy_ratio as capital_adequacy_ratio_before,
        judged.leverage_ratio as leverage_ratio_before,
        if(is_outflow_known or unpaid > 0, outflow, null) as outflow,
        if(is_illiquid is null, null, unpaid) as unpaid_outflow,
        currency,
        least(capital_period, inputs_period) as figures_period,
        is_overdue,
        has_doubtful_input,
        is_simulated,
        ratings.* exclude (bank_id)
    from judged
    left join ratings using (bank_id)

)

select
    * exclude ({{ rated.values() | join('_band, ') }}_band),
    {% for indicator, short in rated.items() %}
        if({{ indicator }} is null or {{ short }}_band is null, null, {{ rating(
            indicator, short ~ '_band.floor_1', short ~ '_band.floor_2', short ~ '_band.floor_3'
        ) }}) as {{ short }}_rating,
    {% endfor %}
    ({{ rated.values() | join('_rating + ') }}_rating) / 5 as iibs
from shown
order by scenario, bank_id
