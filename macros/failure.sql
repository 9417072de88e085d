{# A feature's value under its transform, from the measure's value now and at the earlier date. #}
{% macro transformed(transform, now, earlier) -%}
    case {{ transform }}
        when 'level' then {{ now }}
        when 'log' then ln(if({{ now }} > 0, {{ now }}, null))
        when 'yearly_growth' then {{ ratio(now, earlier, "'yearly_growth'") }}
        else {{ now }} - {{ earlier }}
    end
{%- endmacro %}


{# Whether a failure follows a report within the window that ends on `window_end`; null where that is not known. #}
{% macro fails_by(window_end) -%}
    case
        when failed_on <= period then null
        when failed_on <= least({{ window_end }}, known_until) then true
        when {{ window_end }} <= known_until then false
    end
{%- endmacro %}


{% macro to_probability(log_odds) -%}
    (1 / (1 + exp(-({{ log_odds }}))))
{%- endmacro %}


{# What a value earns on a row of reference_scorecard. Infinity of either sign stands for the worst value. #}
{% macro scorecard_points(row, value) -%}
    case when {{ value }} is not null then {{ row }}.coefficient * asinh((
        least(greatest(if(isinf({{ value }}), 1e6 * sign({{ row }}.coefficient), {{ value }}), {{ row }}.lower), {{ row }}.upper)
        - {{ row }}.median
    ) / {{ row }}.spread) end
{%- endmacro %}
