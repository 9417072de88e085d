{{ config(materialized='view') }}

{% set ratios = rows_of(ref('int_formulas'), 'measure', 'where is_ratio') | map(attribute='measure') | list %}

select
    report_number,
    cast(null as varchar) as measure,
    cast(null as double) as value,
    false as is_derived
from {{ ref('int_report_figures') }}
where false

{% for measure in known_measures() or [] if measure not in ratios %}
    union all

    select
        report_number,
        '{{ measure }}' as measure,
        "{{ measure }}" as value,
        "{{ measure }} is derived" as is_derived
    from {{ ref('int_report_figures') }}
    where "{{ measure }}" is not null
{% endfor %}
