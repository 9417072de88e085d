{#
    A Python model returns one table. One with several outputs returns them as JSON rows
    (soundness.fits.outputs), and this gives one of them back its columns and types.
#}
{% macro fit_output(model, output) -%}
    (
        select unnest(from_json(fields, '{{ tojson(kwargs) }}'))
        from {{ ref(model) }}
        where output = '{{ output }}'
    )
{%- endmacro %}
