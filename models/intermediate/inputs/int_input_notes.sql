{% set inputs = [
    ('bank_figures', 'int_timed_figures', 'bank_id'),
    ('country_series', 'stg_country_figures', 'country'),
] %}

with

figures as (

    {% for table, staging, entity in inputs %}
        select
            measure,
            '{{ table }}' as subject,
            is_whole_period
        from {{ ref(table) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

short_flows as (

    {% for table, staging, entity in inputs %}
        select
            '{{ table }}' as subject,
            staged.measure
        from {{ ref(staging) }} as staged
        anti join {{ ref(table) }} as kept
            on staged.{{ entity }} = kept.{{ entity }} and staged.measure = kept.measure
                and {{ quarter_end('staged.period') }} = kept.period
        where staged.frequency in ('monthly', 'daily')
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

flows as (

    select
        'country_series' as subject,
        country as entity
    from {{ ref('country_series') }}
    inner join {{ ref('measures') }} using (measure)
    where frequency = 'quarterly' and quarterly_rule = 'sum'
    group by country, measure
    having min(quarter(period)) = 4

),

moved as (

    select bank_id from {{ ref('stg_banks') }}
    group by bank_id
    having count(distinct country) > 1

)

select
    subject,
    count(*) || ' figures rest on part of a quarter; is_whole_period marks them: '
    || {{ some('measure') }} || '.' as message
from figures
where not is_whole_period
group by subject

union all

select
    subject,
    count(*) || ' monthly or daily flows are not used, as their quarter is incomplete: '
    || {{ some('measure') }} || '.' as message
from short_flows
group by subject

union all

select
    'banks' as subject,
    'These banks appear under more than one country, and the latest is used: ' || {{ some('bank_id') }}
    || '. If they are different banks, give them different ids.' as message
from moved
having count(*) > 0

union all

select
    subject,
    'These give a flow for fourth quarters only, and it is read as one quarter''s: ' || {{ some('entity') }}
    || '. If it covers the year, write the period as a year.' as message
from flows
group by subject

union all

select
    'bank_figures' as subject,
    format('{:,} flows are of unknown length and give no ratio, at ', count(*)) || {{ some('bank_id') }}
    || '. Write the period as a year or half-year, or give the file''s frequency in methodology/file_settings.csv.'
        as message
from {{ ref('bank_figures') }}
where frequency = 'unknown'
having count(*) > 0
