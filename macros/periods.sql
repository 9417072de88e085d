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

{% macro months_in(frequency) -%}
    case {{ frequency }} when 'annual' then 12 when 'half_yearly' then 6 else 3 end
{%- endmacro %}


{#
    Staged figures with one row for each quarter. A quarterly figure comes first, then a whole quarter
    of monthly or daily ones, then a half-yearly or annual one, then part of a quarter. Part of a
    quarter cannot stand for a flow.
#}
{% macro quarterly(staged, entity) %}
with

figures as not materialized (select * from {{ staged }}),

measures as (select * from {{ ref('measures') }}),

quarterly as not materialized (select *, true as is_whole_period from figures where frequency = 'quarterly'),

shorter as (

    select
        figures.{{ entity }},
        {{ quarter_end('figures.period') }} as quarter_end,
        figures.measure,
        figures.frequency,
        measures.quarterly_rule,
        case measures.quarterly_rule
            when 'mean' then avg(figures.value order by figures.period)
            when 'sum' then sum(figures.value order by figures.period)
            else arg_max(figures.value, figures.period)
        end as value,
        bool_and(figures.is_plausible) as is_plausible,
        arg_max_null(figures.file, figures.period) as file,
        arg_max_null(figures.sheet, figures.period) as sheet,
        arg_max_null(figures."row", figures.period) as "row",
        arg_max_null(figures."column", figures.period) as "column",
        count(distinct month(figures.period)) as months,
        max(figures.period) as last_day
    from figures
    inner join measures on figures.measure = measures.measure
    where figures.frequency in ('monthly', 'daily')
    group by 1, 2, 3, 4, 5

),

stand_ins as (

    select
        * exclude (quarter_end, quarterly_rule, months, last_day),
        quarter_end as period,
        last_day > quarter_end - 7 and (months = 3 or quarterly_rule in ('last', 'year_to_date')) as is_whole_period
    from shorter
    where is_whole_period or quarterly_rule in ('last', 'mean')

    union all by name

    select *, true as is_whole_period from figures where frequency in ('half_yearly', 'annual')

),

best_stand_ins as (

    select * from stand_ins
    anti join quarterly using ({{ entity }}, period, measure)
    qualify row_number() over (
        partition by {{ entity }}, period, measure
        order by is_whole_period desc, list_position(['monthly', 'daily', 'half_yearly', 'annual'], frequency)
    ) = 1

)

select {{ entity }}, period, measure, value, frequency, is_whole_period, is_plausible, file, sheet, "row", "column"
from (from quarterly union all by name from best_stand_ins)
order by {{ entity }}, period, measure
{% endmacro %}
