{% set measures = {
    'pillar2': 'pillar2_requirement',
    'pillar2_cet1': 'pillar2_cet1_requirement',
    'pillar2_tier1': 'pillar2_tier1_requirement',
    'srep': 'total_srep_requirement',
    'overall': 'overall_capital_requirement',
    'pillar2_leverage': 'pillar2_leverage_requirement',
    'srep_leverage': 'srep_leverage_requirement',
    'leverage_buffer': 'leverage_buffer',
    'overall_leverage': 'overall_leverage_requirement',
    'gsii': 'gsii_buffer',
    'buffer': 'combined_buffer',
} %}

with

filed as (

    select
        bank_id,
        {% for name, measure in measures.items() %}
            max({ 'rate': value, 'since': period, 'is_plausible': is_plausible })
            filter (where measure = '{{ measure }}') as {{ name }},
        {% endfor %}
        period
    from {{ ref('bank_figures') }}
    where measure in (
            {% for measure in measures.values() %}
                '{{ measure }}'{{ ',' if not loop.last }}
            {% endfor %}
        )
    group by all

),

pillar1 as (

    select
        min(required) filter (where requirement = 'total_capital_minimum') as capital,
        min(required) filter (where requirement = 'leverage_minimum') as leverage
    from {{ ref('requirement_rules') }}

),

-- A total below Pillar 1 cannot be one, and says nothing. The overall requirement less the buffer is a total.
totals as (

    select
        filed.* replace (
            case
                when filed.srep.rate >= pillar1.capital then filed.srep
                when
                    filed.pillar2 is null and filed.buffer.rate > 0
                    and round(filed.overall.rate - filed.buffer.rate, 9) >= pillar1.capital
                    then {
                            'rate': round(filed.overall.rate - filed.buffer.rate, 9),
                            'since': filed.period,
                            'is_plausible': filed.overall.is_plausible and filed.buffer.is_plausible
                        }
            end as srep,
            if(filed.srep_leverage.rate < pillar1.leverage, null, filed.srep_leverage) as srep_leverage
        )
    from filed
    cross join pillar1
    where coalesce(filed.{{ measures | reject('eq', 'buffer') | join(', filed.') }}) is not null

),

-- A requirement stands until another is filed.
standing as (

    select
        bank_id,
        {% for name in measures if name != 'buffer' %}
            last_value({{ name }} ignore nulls) over (partition by bank_id order by period) as {{ name }},
        {% endfor %}
        period
    from totals

)

select
    bank_id,
    period,
    -- Of an add-on and the total that holds it, the newer counts. Some banks file the total in both rows.
    {% for add_on, total in (('pillar2', 'srep'), ('pillar2_leverage', 'srep_leverage')) %}
        if(
            {{ total }}.since > {{ add_on }}.since
            or ({{ total }}.since = {{ add_on }}.since and {{ total }}.rate = {{ add_on }}.rate),
            null,
            {{ add_on }}.rate
        ) as {{ add_on }}_rate,
        if({{ add_on }}.since > {{ total }}.since, null, {{ total }}.rate) as {{ total }}_rate,
    {% endfor %}
    {% for part in ('pillar2_cet1', 'pillar2_tier1') %}
        if(greatest(pillar2.since, srep.since) > {{ part }}.since, null, {{ part }}.rate) as {{ part }}_rate,
    {% endfor %}
    if(greatest(pillar2.since, srep.since) > overall.since, null, overall.rate) as overall_rate,
    overall.since as overall_since,
    leverage_buffer.rate as leverage_buffer_rate,
    gsii.rate as gsii_rate,
    if(
        greatest(pillar2_leverage.since, srep_leverage.since, leverage_buffer.since) > overall_leverage.since,
        null,
        overall_leverage.rate
    ) as overall_leverage_rate,
    least(pillar2.is_plausible, srep.is_plausible, overall.is_plausible) as is_capital_plausible,
    least(
        pillar2_leverage.is_plausible, srep_leverage.is_plausible, leverage_buffer.is_plausible,
        overall_leverage.is_plausible
    ) as is_leverage_plausible
from standing
