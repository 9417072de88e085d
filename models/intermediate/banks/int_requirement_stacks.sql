{% set tiers = ('cet1', 'tier1', 'total_capital') %}

with

reports as (select * from {{ ref('int_bank_reports') }}),

rules as (select * from {{ ref('int_rules_in_force') }}),

buffers as (select * from {{ ref('int_own_funds_surplus') }}),

own as (

    select
        reports.report_number,
        filed.* exclude (bank_id, period)
    from (
        from reports
        where bank_id in (select given.bank_id from {{ ref('int_own_requirements') }} as given)
    ) as reports
    asof inner join {{ ref('int_own_requirements') }} as filed
        on reports.bank_id = filed.bank_id and reports.period >= filed.period

),

add_ons as (

    select
        reports.report_number,
        rules.* exclude (country, period, jurisdiction),
        own.* exclude (report_number),
        buffers.is_buffer_plausible,
        greatest(own.pillar2_rate, if(
            own.srep_rate >= rules.total_capital_minimum, own.srep_rate - rules.total_capital_minimum, null
        )) as own_pillar2,
        greatest(own_pillar2, rules.pillar2) as known_add_on,
        -- Without a split that fits, each tier takes its share of Pillar 1, as in Article 104a(4) of the CRD.
        {% for tier in tiers[:2] %}
            if(
                own.pillar2_{{ tier }}_rate > 0 and coalesce(
                    own.pillar2_{{ tier }}_rate <= own_pillar2 + 0.01,
                    own.pillar2_{{ tier }}_rate < rules.{{ tier }}_minimum
                ),
                own.pillar2_{{ tier }}_rate,
                null
            ) as own_{{ tier }}_split,
            coalesce(own_{{ tier }}_split, known_add_on * rules.{{ tier }}_minimum / rules.total_capital_minimum)
                as {{ tier }}_share,
        {% endfor %}
        -- What must be held in one tier counts in the wider ones too.
        cet1_share as cet1_add_on,
        greatest(tier1_share, own_cet1_split) as tier1_add_on,
        if(own_pillar2 is null, greatest(known_add_on, tier1_add_on), known_add_on) as total_capital_add_on,
        greatest(own.leverage_buffer_rate, own.gsii_rate * rules.gsii_share / 100) as leverage_buffer_add_on,
        nullif(greatest(own.pillar2_leverage_rate, own.srep_leverage_rate - rules.leverage_minimum, 0), 0)
            as leverage_add_on,
        if(buffers.buffer_period > own.overall_since, null, own.overall_rate) as overall,
        greatest(
            buffers.combined_buffer, if(overall >= rules.total_capital_minimum + own_pillar2, round(
                overall - rules.total_capital_minimum - own_pillar2, 9
            ), null)
        ) as own_buffer,
        greatest(own_buffer, rules.combined_buffer) as buffer
    from reports
    inner join rules on coalesce(reports.country, '') = rules.country and reports.period = rules.period
    left join own on reports.report_number = own.report_number
    left join buffers on reports.bank_id = buffers.bank_id and reports.period = buffers.period

)

select
    report_number,
    {% for name in regulated_ratios().split() %}
        {{ name }}_minimum,
        {{ name }}_minimum_binds_reporters,
    {% endfor %}
    {% for name in tiers + ('leverage',) %}
        round({{ name }}_minimum + {{ name }}_add_on, 9) as {{ name }}_pillar2,
    {% endfor %}
    {% for name in tiers %}
        round(greatest(
            {{ name }}_minimum + coalesce({{ name }}_add_on, 0) + buffer{{ ', overall' if name == 'total_capital' }}
        ), 9) as {{ name }}_buffer,
    {% endfor %}
    round(greatest(
        coalesce(leverage_pillar2, leverage_minimum) + nullif(leverage_buffer_add_on, 0),
        if(overall_leverage_rate > coalesce(leverage_pillar2, leverage_minimum), overall_leverage_rate, null)
    ), 9) as leverage_buffer,
    community_bank_leverage,
    community_bank_grace,
    own_pillar2 is null and (pillar2_is_per_bank or coalesce(own_cet1_split, own_tier1_split) is not null)
        as lacks_total_capital_pillar2,
    {% for name in tiers[:2] %}
        lacks_total_capital_pillar2 and own_{{ name }}_split is null as lacks_{{ name }}_pillar2,
    {% endfor %}
    overall is not null as has_overall,
    combined_buffer_is_per_bank and own_buffer is null and overall is null as lacks_own_buffer,
    coalesce(is_capital_plausible, true) as is_pillar2_plausible,
    coalesce(least(is_capital_plausible, is_buffer_plausible), true) as is_buffer_plausible,
    coalesce(is_leverage_plausible, true) as is_own_leverage_plausible
from add_ons
order by report_number
