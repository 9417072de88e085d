{# Ties share the average rank. Rounding keeps floating point from breaking a tie. #}
{% macro average_rank(value, within) -%}
    rank() over (partition by {{ within }} order by round({{ value }}, 10))
    + (count(*) over (partition by {{ within }}, round({{ value }}, 10)) - 1) / 2
{%- endmacro %}


{# 1 is the highest value; ties share the better rank. #}
{% macro place(value, within) -%}
    rank() over (partition by {{ within }} order by round({{ value }}, 10) desc)
{%- endmacro %}


{# Whether every country that is ranked `within` a period has this row's indicator. #}
{% macro is_shared(within) -%}
    count(distinct country) over (partition by {{ within }}, indicator)
    = count(distinct country) over (partition by {{ within }})
{%- endmacro %}


{# Whether a country has others to be ranked against in this period, or has no peers at all. #}
{% macro has_company(peers) -%}
    (
        count(distinct country) over (partition by {{ peers }}, period) > 1
        or count(distinct country) over (partition by {{ peers }}) = 1
    )
{%- endmacro %}
