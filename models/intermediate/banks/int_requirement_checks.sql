{% set ratios = regulated_ratios().split() %}
{% set tiers = ('cet1', 'tier1', 'total_capital') %}

{# The ratio, the requirement, when it applies besides having a level, and when the bank's own is not known. #}
{% set checks = [] %}
{% for name in ratios %}
    {% do checks.append((
        name, name ~ '_minimum', 'not ' ~ name ~ '_minimum_binds_reporters or ' ~ name ~ '_report is not null', 'false'
    )) %}
    {% if name in tiers %}
        {% set is_unknown = 'lacks_total_capital_pillar2' if name == 'total_capital' else 'false' %}
        {% do checks.append((name, name ~ '_pillar2', 'true', is_unknown)) %}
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

{% for name, requirement, applies, is_unknown in checks %}
    select
        report_number,
        {{ loop.index }} as step,
        '{{ requirement }}' as requirement,
        '{{ 'minimum' if requirement.endswith(('_minimum', '_pillar2')) else 'buffer' }}' as kind,
        '{{ indicator_of(name) }}' as indicator,
        {% if name in tiers and requirement.endswith('_buffer') %}
            if(lacks_own_buffer and not coalesce({{ name }} < {{ requirement }}, false), null, {{ requirement }})
                as required,
            -- A buffer stands on Pillar 2. Only the total is known from the overall requirement.
            lacks_{{ name }}_pillar2{{ ' and not has_overall' if name == 'total_capital' }} as is_floor,
        {% else %}
            {{ requirement }} as required,
            {{ 'lacks_' ~ requirement if name in tiers and requirement.endswith('_pillar2') else 'false' }} as is_floor,
        {% endif %}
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
        ({{ requirement }} is not null or {{ is_unknown }}) and ({{ applies }})
        {{ 'and not is_community_bank' if name in tiers }}
    {{ 'union all' if not loop.last }}
{% endfor %}
