{% macro rated_ratios() -%}
    capital_adequacy_ratio lcr nsfr leverage_ratio own_funds_surplus
{%- endmacro %}


{% macro rating(value, floor_1, floor_2, floor_3) -%}
    case
        when {{ value }} >= {{ floor_1 }} then 1
        when {{ value }} >= {{ floor_2 }} then 2
        when {{ value }} >= {{ floor_3 }} then 3
        else 4
    end
{%- endmacro %}


{# Aggregates over one report's rows of bank_safety_ratings. #}
{% macro iibs(rating) -%}
    case when count({{ rating }}) = 5 then sum({{ rating }}) / 5 end
{%- endmacro %}


{# Among equal ratings, the weakest ratio has covered least of the way from its minimum to rating 1. #}
{% macro weakest_ratio() -%}
    arg_min(indicator, (-rating, headroom / nullif(rating_1_floor - minimum, 0), indicator))
{%- endmacro %}


{% macro missing_ratios(present) -%}
    nullif(concat_ws(
        ', '
        {%- for ratio in rated_ratios().split() %},
            if(bool_or({{ present }} and indicator = '{{ ratio }}'), null, '{{ ratio }}')
        {%- endfor %}
    ), '')
{%- endmacro %}
