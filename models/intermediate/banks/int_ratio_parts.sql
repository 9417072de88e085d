{{ config(materialized='view') }}

{% set known = known_measures() or [] %}
{% set formulas = rows_of(ref('int_formulas'), clauses='where is_ratio order by measure, preference') %}

with

figures as not materialized (

    select
        figures.*,
        reports.bank_number,
        reports.period,
        reports.country,
        reports.currency,
        reports.doubtful
    from {{ ref('int_report_figures') }} as figures
    inner join {{ ref('int_bank_reports') }} as reports on figures.report_number = reports.report_number

)

select
    report_number,
    cast(null as varchar) as indicator,
    cast(null as double) as reported,
    cast(null as integer) as preference,
    cast(null as double) as numerator,
    cast(null as double) as denominator,
    false as has_derived_part,
    false as is_doubtful
from figures
where false

{% for indicator, rows in formulas | groupby('measure') %}
    {% set usable, weights = [], [] %}
    {% for row in rows if row.role == 'ratio' %}
        {% set here = 'known.country = ' ~ sql_text(row.country) if row.country else 'true' %}
        {% if not row.terms.split() | reject('in', known) | list %}
            {% do usable.append((row, here ~ ' and ' ~ row.numerator_sql ~ ' + ' ~ row.denominator_sql ~ ' is not null')) %}
        {% endif %}
        {% if row.kind == 'percent' and row.denominator in known %}
            {% do weights.append((row, here ~ ' and ' ~ row.denominator_sql ~ ' is not null')) %}
        {% endif %}
    {% endfor %}
    {% set reported = 'known."' ~ indicator ~ '"' if indicator in known else 'null' %}
    {% if usable or indicator in known %}
        union all

        select
            known.report_number,
            '{{ indicator }}' as indicator,
            {{ reported }} as reported,
            {{ by_first_formula(usable, 'preference') }} as preference,
            {{ by_first_formula(usable, 'numerator_sql') }} as numerator,
            -- With its denominator, a reported ratio can be weighted into a sector's, and checked for a negative one.
            {{ by_first_formula(usable + weights, 'denominator_sql') }} as denominator,
            {{ of_any_term(usable, 'known."{} is derived"') }} as has_derived_part,
            known.doubtful is not null and if(
                {{ reported }} is null,
                {{ of_any_term(usable, "list_contains(known.doubtful, '{}')") }},
                list_contains(known.doubtful, '{{ indicator }}')
            ) as is_doubtful
        from figures as known
        {% if rows | selectattr('kind', 'eq', 'yearly_growth') | list %}
            left join figures as earlier
                on known.bank_number = earlier.bank_number
                    and known.period = {{ quarters_after('earlier.period', 4) }}
                    and coalesce(known.currency = earlier.currency, true)
        {% endif %}
        where {{ reported }} is not null or {{ by_first_formula(usable, 'preference') }} is not null
    {% endif %}
{% endfor %}
