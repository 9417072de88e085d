{# What the figures of one series share is stored once, which makes a large file quicker to take in. #}
{% macro staged_figures(figures, series, entity) %}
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
from {{ figures }} as figures
inner join {{ series }} as series on figures.series = series.series
{% endmacro %}
