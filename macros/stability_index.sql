{#
    The negated, standardised mean PD, averaged with the standardised yearly change in equity prices where
    there is one. `base` says which of a country's rows give the means and deviations.
#}
{% macro stability_index(base) -%}
    {%- set scores = [] -%}
    {%- for column in ('mean_pd', 'equity_price_change') -%}
        {%- set moments = 'filter (where ' ~ base ~ ') over (partition by country)' -%}
        {%- do scores.append(
            '((' ~ column ~ ' - avg(' ~ column ~ ') ' ~ moments ~ ') / nullif(round(stddev_samp(' ~ column ~ ') '
            ~ moments ~ ', 15), 0))'
        ) -%}
    {%- endfor -%}
    coalesce(({{ scores[1] }} - {{ scores[0] }}) / 2, -{{ scores[0] }})
{%- endmacro %}
