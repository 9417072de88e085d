with

series as (select * from {{ ref('country_series') }}),

compiled as (
    select * from {{ ref('int_compiled_indicators') }}
    where value is not null
),

measures as (select * from {{ ref('measures') }}),

-- An index may also use a country series that banks do not report, such as unemployment.
indicators as (

    select measure as indicator from measures
    where level = 'both' and measure not like '%_buffer'
    union
    select indicator from {{ ref('int_index_definitions') }}
    union
    select indicator from {{ ref('ssi_indicators') }}

),

reported as (

    select
        country,
        period,
        measure as indicator,
        value,
        'reported' as source,
        file,
        "row"
    from series
    where measure in (select indicators.indicator from indicators)

),

combined as (

    select * from reported
    union all by name
    select
        *,
        'compiled' as source
    from compiled
    anti join reported using (country, period, indicator)

)

select
    combined.country,
    combined.period,
    combined.indicator,
    if(measures.safer_when = 'nearer_zero', abs(combined.value), combined.value) as value,
    combined.source,
    combined.banks,
    combined.asset_coverage,
    combined.file,
    combined."row"
from combined
inner join measures on combined.indicator = measures.measure
semi join {{ ref('countries') }} as countries on combined.country = countries.country and not countries.is_aggregate
order by combined.country, combined.period, combined.indicator
