with

-- Without a failure in a peer group there is nothing to fit, and its features are not worth making.
reports as (

    select
        report_number,
        bank_id,
        country,
        period
    from {{ ref('int_failure_labels') }}
    where peer_group in (
            select banks.peer_group from {{ ref('banks') }} as banks
            where banks.failed_on is not null
        )

),

terms as (

    select distinct
        column_number,
        level,
        measure,
        transform,
        case transform when 'yearly_change' then 4 when 'quarterly_change' then 1 end as quarters
    from {{ ref('int_failure_terms') }}

),

bank_values as not materialized (

    select
        bank_id as entity,
        period,
        indicator as measure,
        value
    from {{ ref('bank_indicators') }}
    union all
    select
        bank_id as entity,
        period,
        measure,
        value
    from {{ ref('int_bank_amounts') }}
    where measure not in (select formulas.indicator from {{ ref('ratio_formulas') }} as formulas)

),

country_values as not materialized (

    select
        country as entity,
        period,
        measure,
        value
    from {{ ref('country_series') }}

),

{% for level in ('bank', 'country') %}
    {{ level }}_features as (

        select
            now.entity,
            now.period,
            terms.column_number,
            if(terms.transform = 'log', ln(if(now.value > 0, now.value, null)), now.value) as value
        from {{ level }}_values as now
        inner join terms on now.measure = terms.measure
        where terms.level = '{{ level }}' and terms.quarters is null

        union all

        select
            now.entity,
            now.period,
            terms.column_number,
            now.value - earlier.value as value
        from {{ level }}_values as now
        inner join terms on now.measure = terms.measure
        inner join {{ level }}_values as earlier
            on now.entity = earlier.entity and terms.measure = earlier.measure
                and {{ quarters_after('now.period', '-terms.quarters') }} = earlier.period
        where terms.level = '{{ level }}' and terms.quarters is not null

    ),
{% endfor %}

features as (

    select
        reports.report_number,
        bank_features.column_number,
        bank_features.value
    from bank_features
    inner join reports on bank_features.entity = reports.bank_id and bank_features.period = reports.period

    union all

    select
        reports.report_number,
        country_features.column_number,
        country_features.value
    from country_features
    inner join reports on country_features.entity = reports.country and country_features.period = reports.period

)

select * from features
where value is not null
