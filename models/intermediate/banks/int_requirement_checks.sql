{{ config(materialized='view') }}

{% set ratios = regulated_ratios().split() %}
{% set tiers = ('cet1', 'tier1', 'total_capital') %}

{# The ratio, the requirement, when it applies besides having a level, and when that level is only a floor. #}
{% set checks = [] %}
{% for name in ratios %}
    {% do checks.append((
        name, name ~ '_minimum', 'not ' ~ name ~ '_minimum_binds_reporters or ' ~ name ~ '_report is not null', 'false'
    )) %}
    {% if name in tiers %}
        {% set is_floor = 'lacks_own_pillar2' if name == 'total_capital' else 'false' %}
        {% do checks.append((name, name ~ '_pillar2', 'true', is_floor)) %}
        {% do checks.append((name, name ~ '_buffer', 'true', 'lacks_own_buffer')) %}
    {% elif name == 'leverage' %}
        {% do checks.extend([
            (name, 'leverage_pillar2', 'true', 'false'),
            (name, 'leverage_buffer', 'true', 'false'),
            (name, 'community_bank_leverage', 'is_community_bank and leverage > community_bank_leverage', 'false'),
            (name, 'community_bank_grace', 'is_community_bank and leverage <= community_bank_leverage', 'false'),
        ]) %}
    {% endif %}
{% endfor %}

with

stacks as not materialized (

    select * from {{ ref('int_regulated_ratios') }}
    inner join {{ ref('int_requirement_stacks') }} using (report_number)

)

{% for name, requirement, applies, is_floor in checks %}
    select
        report_number,
        {{ loop.index }} as step,
        '{{ requirement }}' as requirement,
        '{{ 'minimum' if requirement.endswith(('_minimum', '_pillar2')) else 'buffer' }}' as kind,
        '{{ indicator_of(name) }}' as indicator,
        -- A floor can show that a requirement is missed, but never that it is met.
        if({{ is_floor }} and not coalesce({{ name }} < {{ requirement }}, false), null, {{ requirement }}) as required,
        {{ name }} as actual,
        {{ name }}_base as base,
        {{ name }}_is_plausible
        {% if requirement in ('leverage_pillar2', 'leverage_buffer') %}
            and is_own_leverage_plausible
        {% elif requirement.endswith(('_pillar2', '_buffer')) %}
            and is_{{ requirement.split('_')[-1] }}_plausible
        {% endif %}
            as is_plausible,
        nullif({{ name }}_report, report_number) as carried_from
    from stacks
    where
        ({{ requirement }} is not null or {{ is_floor }}) and ({{ applies }})
        {{ 'and not is_community_bank' if name in tiers }}
    {{ 'union all' if not loop.last }}
{% endfor %}
