{#
    The rows of a query on tables that are already built, for writing SQL from them. None while dbt parses,
    or compiles before a first build. `.render()` keeps the rows under `dbt build --empty`.
#}
{% macro rows_of(relation, columns='*', clauses='order by all') %}
    {% if execute and load_relation(relation) is not none %}
        {{ return(run_query('select ' ~ columns ~ ' from ' ~ relation.render() ~ ' ' ~ clauses) | list) }}
    {% endif %}
    {{ return([]) }}
{% endmacro %}


{# 'a - b' as the SQL of int_formulas, with each measure a quoted column of `table`. #}
{% macro as_sql(side, table) -%}
    '(' || regexp_replace({{ side }}, '(\w+)', '{{ table }}."\1"', 'g') || ')'
{%- endmacro %}


{# The measures that int_report_figures has a column for. #}
{% macro known_measures() %}
    {% set relation, names = ref('int_report_figures'), [] %}
    {% if execute and load_relation(relation) is not none %}
        {% for column in adapter.get_columns_in_relation(relation) if column.name.endswith(' is derived') %}
            {% do names.append(column.name.split()[0]) %}
        {% endfor %}
    {% endif %}
    {{ return(names) }}
{% endmacro %}


{# A field of the first formula whose condition holds. `choices` pairs rows of int_formulas with conditions. #}
{% macro by_first_formula(choices, field) -%}
    case
        {%- for row, condition in choices %} when {{ condition }} then {{ row[field] }}{% endfor %}
        when false then null
    end
{%- endmacro %}


{# Whether `test`, with a measure in place of {}, holds for any term of that formula. #}
{% macro of_any_term(choices, test) -%}
    case
        {%- for row, condition in choices %} when {{ condition }} then
            {%- for term in row.terms.split() %} {{ test.format(term) }}{{ ' or' if not loop.last }}{% endfor %}
        {%- endfor %}
        when true then false
    end
{%- endmacro %}
