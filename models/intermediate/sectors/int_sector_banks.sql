with

reports as (select * from {{ ref('int_bank_reports') }}),

live as (select * from {{ ref('int_live_reports') }}),

rates as (select * from {{ ref('int_exchange_rates') }}),

members as (select * from {{ ref('int_group_members') }}),

identities as (select * from {{ ref('int_bank_identities') }}),

-- The EBA's key metrics have no total assets, so another measure of size stands in.
sized as (

    select
        report_number,
        currency,
        coalesce(
            {% for measure in ('total_assets', 'leverage_exposure', 'risk_weighted_assets') %}
                last_value(
                    if({{ measure }} is null, null, { 'amount': {{ measure }}, 'currency': currency }) ignore nulls
                ) over so_far{{ ',' if not loop.last }}
            {% endfor %}
        ) as size
    from reports
    window so_far as (partition by bank_number order by period)
    qualify country is not null and not is_foreign_branch and not is_outside_sector

),

in_sector as (

    select
        live.*,
        sized.currency,
        sized.size
    from live
    inner join sized on live.report_number = sized.report_number

),

-- The currency of most banks. In a tie, the country's own: ISO 4217 begins with the country's code.
main_currencies as (

    select
        country,
        period,
        currency
    from in_sector
    where currency is not null
    group by country, period, currency
    qualify row_number() over (
            partition by country, period order by count(*) desc, currency[:2] = country desc, currency asc
        ) = 1

),

converted as (

    select
        in_sector.* exclude (size),
        main_currencies.currency as sector_currency,
        if(in_sector.currency != main_currencies.currency, rates.rate, 1) as rate,
        in_sector.size.amount * if(in_sector.size.currency != main_currencies.currency, size_rates.rate, 1) as size
    from in_sector
    left join main_currencies using (country, period)
    left join rates
        on in_sector.currency = rates.currency and main_currencies.currency = rates.target_currency
            and in_sector.period = rates.period
    left join rates as size_rates
        on in_sector.size.currency = size_rates.currency and main_currencies.currency = size_rates.target_currency
            and in_sector.period = size_rates.period

),

grouped as (

    select
        member.report_number,
        member.period
    from in_sector as member
    inner join members on member.bank_number = members.bank_number
    inner join in_sector as parent
        on members.parent_number = parent.bank_number and member.period = parent.period
            and member.country = parent.country
    group by all

),

-- A bank of unknown size counts as an average one.
weighted as (

    select
        converted.*,
        identities.segment,
        grouped.period is not null as is_within_a_group,
        coalesce(
            converted.size, nullif(avg(converted.size) over (partition by converted.country, converted.period), 0), 1
        ) as weight
    from converted
    inner join identities on converted.bank_number = identities.bank_number
    left join grouped on converted.report_number = grouped.report_number and converted.period = grouped.period

)

select
    *,
    cast(dense_rank() over (order by country, period) as integer) as sector_number,
    period = report_period as has_reported,
    weight / nullif(sum(weight) filter (where not is_within_a_group) over (partition by country, period), 0) as share
from weighted
order by report_number, period
