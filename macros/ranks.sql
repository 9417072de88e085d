{# Ties share the average rank. Rounding keeps floating point from breaking a tie. #}
{% macro average_rank(value, within) -%}
    rank() over (partition by {{ within }} order by round({{ value }}, 10))
    + (count(*) over (partition by {{ within }}, round({{ value }}, 10)) - 1) / 2
{%- endmacro %}


{# 1 is the highest value; ties share the better rank. #}
{% macro place(value, within) -%}
    rank() over (partition by {{ within }} order by round({{ value }}, 10) desc)
{%- endmacro %}
