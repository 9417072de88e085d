{#
    Loans and deposits are trees of (shock, amount, parts). A part that has a rate of its own is taken out of the
    whole, which bears its rate on the rest.
#}
{% macro taken_out(parts) -%}
    (0
    {%- for shock, amount, smaller in parts %}
        + if({{ shock }} is null or {{ amount }} is null, {{ taken_out(smaller) }}, {{ amount }})
    {%- endfor -%}
    )
{%- endmacro %}


{# The lowest rate among the parts that cannot be taken out, since their size is not known. Null if there is none. #}
{% macro rate_of_unknown_parts(parts) -%}
    least(cast(null as double)
    {%- for shock, amount, smaller in parts -%}
        , if({{ shock }} is null or {{ amount }} is null, least({{ shock }}, {{ rate_of_unknown_parts(smaller) }}), null)
    {%- endfor -%}
    )
{%- endmacro %}


{# The name of the measure behind a column of stress_positions, in a list, if the bank lacks it. #}
{% macro if_missing(column, is_needed='true') -%}
    {%- set measures = {
        'property_loans': 'commercial_property_loans', 'afs_loss': 'afs_securities_cost', 'htm_loss': 'htm_securities_cost'
    } -%}
    if({{ column }} is null and {{ is_needed }}, ['{{ measures.get(column, column) }}'], [])
{%- endmacro %}


{% macro missing_parts(parts) -%}
    {%- for shock, amount, smaller in parts %}
        || {{ if_missing(amount, shock ~ ' is not null') }}{{ missing_parts(smaller) }}
    {%- endfor -%}
{%- endmacro %}


{# An impact for each branch of a tree. Where a part's size is not known, it is the least that the branch can lose. #}
{% macro tree_impacts(branches, period) -%}
    {%- for shock, amount, parts in branches -%}
        {%- set rest = 'if(' ~ amount ~ ' is null, null, greatest(' ~ amount ~ ' - ' ~ taken_out(parts) ~ ', 0))' -%}
        {{ impact(
            shock, rest, rest ~ ' * least(' ~ shock ~ ', ' ~ rate_of_unknown_parts(parts) ~ ') / 100', [amount], period,
            is_whole=rate_of_unknown_parts(parts) ~ ' is null', parts=parts
        ) }}
        {%- if parts %}, {{ tree_impacts(parts, period) }}{% endif %}{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{#
    What one shock does to one bank, or null if the scenario lacks it. A shock of zero needs no input. `points` is a
    loss in points of risk-weighted assets, for a bank that does not give them.
#}
{% macro impact(shock, exposure, loss, inputs, period, is_whole='true', points='0', parts=[]) -%}
    if({{ shock }} is null, null, {
        'shock': '{{ shock }}',
        'exposure': cast({{ exposure }} as double),
        'loss': cast(if({{ shock }} = 0, 0, {{ loss }}) as double),
        'points': cast({{ points }} as double),
        'missing_inputs': if(
            {{ shock }} = 0,
            [],
            cast([] as varchar[]){% for name in inputs %} || {{ if_missing(name) }}{% endfor %}{{ missing_parts(parts) }}
        ),
        'is_tested': {{ shock }} = 0 or ({% for name in inputs %}{{ name }} is not null and {% endfor %}{{ is_whole }}),
        'period': cast({{ period }} as date)
    })
{%- endmacro %}


{# The sum of the known losses in a list of impacts. #}
{% macro loss_of(impacts) -%}
    coalesce(list_sum(list_transform({{ impacts }}, lambda impact: impact.loss)), 0)
{%- endmacro %}


{% macro all_tested(impacts) -%}
    coalesce(list_bool_and(list_transform({{ impacts }}, lambda impact: impact.is_tested)), true)
{%- endmacro %}


{# The points by which a loss, in money and in points of risk-weighted assets, lowers a capital ratio. #}
{% macro fall_in(ratio, loss, points) -%}
    (
        if({{ loss }} = 0, 0, 100 * {{ loss }} / {{ ratio }}_base)
        + if({{ points }} = 0, 0, {{ points }}{{ ' * risk_density' if ratio == 'leverage' }})
    )
{%- endmacro %}


{# Whether an outflow is more than what could pay it, by more than floating point can explain. #}
{% macro exceeds(outflow, means) -%}
    {{ outflow }} > ({{ means }}) * (1 + 1e-12)
{%- endmacro %}
