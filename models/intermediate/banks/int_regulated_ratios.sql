{% set ratios = regulated_ratios().split() %}
{% set indicators %}{% for name in ratios %}'{{ indicator_of(name) }}', {% endfor %}'tier1_to_assets'{% endset %}

with

reports as (select * from {{ ref('int_bank_reports') }}),

rules as (select * from {{ ref('int_rules_in_force') }}),

-- Rounded, as the ratings are, so that a ratio on its minimum meets it.
ratios as materialized (

    select
        report_number,
        list_position([{{ indicators }}], indicator) as number,
        round(value, 9) as value,
        if(denominator > 0, denominator, null) as base,
        is_plausible
    from {{ ref('int_bank_ratios') }}
    where indicator in ({{ indicators }}) and value is not null

),

elections as (

    select
        bank_id,
        period,
        value > 0 as has_elected
    from {{ ref('bank_figures') }}
    where measure = 'uses_community_bank_leverage'

),

-- A join for each ratio is quicker than a pivot.
pivoted as (

    select
        reports.report_number,
        reports.bank_number,
        reports.bank_id,
        reports.period,
        coalesce(reports.country, '') as country,
        reports.is_census,
        reports.total_assets,
        {% for name in ratios %}
            {{ name }}.value as {{ name }},
            {{ name }}.base as {{ name }}_base,
            {{ name }}.is_plausible as {{ name }}_is_plausible,
        {% endfor %}
        coalesce(tangible.value, leverage.value) as tangible_equity
    from reports
    {% for name in ratios + ['tangible'] %}
        left join ratios as {{ name }}
            on reports.report_number = {{ name }}.report_number and {{ name }}.number = {{ loop.index }}
    {% endfor %}

),

completed as (

    select
        -- Tier 1 capital is the numerator of two ratios, so either denominator gives the other.
        pivoted.* exclude (is_census, total_assets) replace (
            {% for name in ('cet1', 'tier1', 'total_capital') %}
                coalesce({{ name }}_base, if(tier1 * leverage > 0, leverage_base * leverage / tier1, null))
                    as {{ name }}_base,
            {% endfor %}
            coalesce(leverage_base, if(tier1 * leverage > 0, tier1_base * tier1 / leverage, null)) as leverage_base
        ),
        -- A small bank's full return lacks the risk-based ratios only if it has elected the leverage ratio instead.
        coalesce(
            pivoted.leverage > coalesce(rules.community_bank_grace, rules.community_bank_leverage)
            and coalesce(pivoted.cet1, pivoted.tier1, pivoted.total_capital) is null
            and coalesce(
                elections.has_elected, pivoted.is_census and pivoted.total_assets < rules.community_bank_assets
            ),
            false
        ) as is_community_bank
    from pivoted
    inner join rules on pivoted.country = rules.country and pivoted.period = rules.period
    asof left join elections on pivoted.bank_id = elections.bank_id and pivoted.period >= elections.period

)

select
    {% for name in ratios %}
        -- The last report that gave the ratio, or that needed none.
        max(if(
            {{ name }} is not null{{ ' or is_community_bank' if name in ('cet1', 'tier1', 'total_capital') }},
            report_number,
            null
        )) over so_far as {{ name }}_report,
    {% endfor %}
    * exclude (bank_id)
from completed
window so_far as (partition by bank_number order by report_number rows unbounded preceding)
order by report_number
