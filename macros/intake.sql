{# One of the tables that the intake model has checked and stored as Parquet. #}
{% macro taken_in(name) -%}
    {%- set intake = ref('intake') -%}
    {%- set paths = [] -%}
    {%- if execute and load_relation(intake) is not none -%}
        {%- for row in run_query('select path from ' ~ intake ~ ' where name = ' ~ sql_text(name) ~ ' order by path') -%}
            {%- do paths.append(sql_text(row[0])) -%}
        {%- endfor -%}
    {%- endif -%}
    read_parquet([{{ paths | join(', ') or "'not taken in yet'" }}], hive_partitioning = false)
{%- endmacro %}


{# Raised here and not in Python, where dbt would print a traceback. #}
{% macro stop_if_refused() %}
    {% if is_running() %}
        {% for row in run_query('select refusal from ' ~ this ~ ' where refusal is not null') %}
            {{ exceptions.raise_compiler_error(row[0]) }}
        {% endfor %}
    {% endif %}
{% endmacro %}


{% macro staged_figures(input, entity) %}
select
    figures.entity as {{ entity }},
    figures.period,
    series.measure,
    series.frequency,
    figures.value,
    figures.is_plausible,
    series.file,
    series.sheet,
    figures."row",
    figures."column"
from {{ taken_in(input) }} as figures
inner join {{ taken_in(input ~ '_series') }} as series on figures.series = series.series
{% endmacro %}
