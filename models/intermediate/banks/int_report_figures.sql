{#
    A column for each measure that is reported or can be derived, and beside it whether it was derived.
    In this shape a million reports get all their ratios in one pass.
#}
{% set formulas = rows_of(ref('int_formulas'), clauses='order by step, measure, preference, terms') %}
{% set reported = formulas | selectattr('role', 'eq', 'reported') | map(attribute='measure') | list %}
{% set known = reported | list %}
{% set steps = [] %}
{% for step, rows in formulas | selectattr('role', 'eq', 'amount') | groupby('step') %}
    {% set usable = [] %}
    {% for row in rows if not row.terms.split() | reject('in', known) | list %}
        {% do usable.append(row) %}
    {% endfor %}
    {% do known.extend(usable | map(attribute='measure') | unique | reject('in', known) | list) %}
    {% do steps.append(usable) if usable %}
{% endfor %}

-- The linter has no measures to loop over.
-- noqa: disable=LT02,ST03
with

reports as (select * from {{ ref('int_bank_reports') }}),

rates as (select * from {{ ref('int_exchange_rates') }}),

flows as not materialized (select * from {{ ref('int_bank_flows') }}),

measures as (select * from {{ ref('measures') }}),

columns as (

    select
        unnest(cast({{ reported }} as varchar[])) as measure,
        cast(unnest(range({{ reported | length }})) as smallint) as number

),

figures as not materialized (

    select
        reports.report_number,
        figures.measure,
        figures.currency,
        figures.value
    from {{ ref('bank_figures') }} as figures
    inner join reports on figures.bank_id = reports.bank_id and figures.period = reports.period
    where figures.measure in (
            select measures.measure from measures
            where measures.quarterly_rule in ('last', 'mean')
        )

    union all

    select * from flows

),

-- A report is in one currency. An amount in another is converted, or left out for lack of a rate.
converted as materialized (

    select
        figures.report_number,
        columns.number,
        if(figures.currency != reports.currency, figures.value * rates.rate, figures.value) as value
    from figures
    inner join reports on figures.report_number = reports.report_number
    inner join columns on figures.measure = columns.measure
    left join rates
        on figures.currency = rates.currency and reports.currency = rates.target_currency
            and reports.period = rates.period

),

-- A join for each measure is several times quicker than a pivot.
pivoted as materialized (

    select
        {% for measure in reported %}
            column_{{ loop.index0 }}.value as "{{ measure }}",
        {% endfor %}
        reports.report_number
    from reports
    {% for measure in reported %}
        left join converted as column_{{ loop.index0 }}
            on reports.report_number = column_{{ loop.index0 }}.report_number
                and column_{{ loop.index0 }}.number = {{ loop.index0 }}
    {% endfor %}

),

step_0 as (

    select
        {% for measure in known if measure not in reported %}
            cast(null as double) as "{{ measure }}",
        {% endfor %}
        *
    from pivoted

),

{% for usable in steps %}
    step_{{ loop.index }} as (

        select
            known.* replace (
                {% for measure, ways in usable | groupby('measure') %}
                    coalesce(known."{{ measure }}", {{ ways | map(attribute='numerator_sql') | join(', ') }})
                        as "{{ measure }}"{{ ',' if not loop.last }}
                {% endfor %}
            )
        from step_{{ loop.index0 }} as known

    ),
{% endfor %}

completed as (select * from step_{{ steps | length }})

select
    {% for measure in known %}
        {{ 'filed."' ~ measure ~ '" is null' if measure in reported else 'true' }} as "{{ measure }} is derived",
    {% endfor %}
    completed.*
from completed
inner join pivoted as filed on completed.report_number = filed.report_number
order by completed.report_number
