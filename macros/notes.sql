{# The first few names in a group, for a build note. #}
{% macro some(name) -%}
    array_to_string(list_sort(list(distinct {{ name }}))[:8], ', ')
    || if(count(distinct {{ name }}) > 8, ' and ' || count(distinct {{ name }}) - 8 || ' more', '')
{%- endmacro %}
