{% macro quarter_end(day) -%}
    last_day(date_trunc('quarter', {{ day }}) + interval 2 month)
{%- endmacro %}


{% macro quarters_after(period, quarters) -%}
    last_day({{ period }} + to_months(cast(3 * ({{ quarters }}) as integer)))
{%- endmacro %}


{# Consecutive quarters have consecutive numbers. #}
{% macro quarter_number(period) -%}
    (4 * year({{ period }}) + quarter({{ period }}))
{%- endmacro %}


{# Consecutive months have consecutive numbers. #}
{% macro month_number(day) -%}
    (12 * year({{ day }}) + month({{ day }}))
{%- endmacro %}


{% macro months_in(frequency) -%}
    case {{ frequency }} when 'annual' then 12 when 'half_yearly' then 6 else 3 end
{%- endmacro %}
