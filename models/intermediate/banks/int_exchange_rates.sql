with

rates as (select * from {{ ref('stg_exchange_rates') }}),

in_use as (

    select currency from {{ ref('int_bank_reports') }}
    union
    select currency from {{ ref('iso_countries') }}
    semi join {{ ref('int_bank_identities') }} using (country)

),

needed as (

    select
        currencies.currency,
        {{ quarters_after('periods.period', 'periods.ahead') }} as period
    from (select distinct currency from rates) as currencies
    cross join (
        select
            period,
            unnest(range({{ setting('carry_quarters', 'integer') }} + 1)) as ahead
        from (select distinct period from {{ ref('int_bank_reports') }})
    ) as periods
    group by all

),

in_force as (

    select
        needed.currency,
        needed.period,
        rates.per_euro
    from needed
    asof inner join rates on needed.currency = rates.currency and needed.period >= rates.period
    where needed.currency != 'EUR' and not {{ is_lapsed('rates.period', 'needed.period') }}

    union all

    select distinct
        'EUR' as currency,
        period,
        1 as per_euro
    from needed

)

select
    one.currency,
    other.currency as target_currency,
    one.period,
    other.per_euro / one.per_euro as rate
from in_force as one
inner join in_force as other on one.period = other.period and one.currency != other.currency
semi join in_use on other.currency = in_use.currency
