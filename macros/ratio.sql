{#
    Null unless the denominator is positive: a loss over negative equity would look like a profit.
    `kind` is that of ratio_formulas.
#}
{% macro ratio(numerator, denominator, kind) -%}
    case when {{ denominator }} > 0 then
        case {{ kind }}
            when 'percent' then 100 * {{ numerator }} / {{ denominator }}
            when 'yearly_growth' then 100 * {{ numerator }} / {{ denominator }} - 100
            else {{ numerator }} / {{ denominator }}
        end
    end
{%- endmacro %}
