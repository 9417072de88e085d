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

named as (

    select
        live.*,
        sized.currency,
        sized.size,
        -- ISO 4217 begins with the country's code, which also finds a currency that has been replaced.
        if(count(sized.currency) over sector > 0, coalesce(
            max(sized.currency) filter (where sized.currency[:2] = live.country) over sector, countries.currency
        ), null) as local_currency
    from live
    inner join sized on live.report_number = sized.report_number
    left join {{ ref('iso_countries') }} as countries on live.country = countries.country
    window sector as (partition by live.country, live.period)

),

-- Beside banks that name a currency, one that does not is taken to report in the country's own.
in_sector as (

    select
        * replace (
            coalesce(currency, local_currency) as currency,
            { 'amount': size.amount, 'currency': coalesce(size.currency, local_currency) } as size
        ),
        currency is null as is_unnamed
    from named

),

-- The currency of most banks. In a tie, the country's own.
main_currencies as (

    select
        country,
        period,
        currency
    from in_sector
    where currency is not null
    group by country, period, currency
    qualify row_number() over (
            partition by country, period order by count(*) desc, bool_or(currency = local_currency) desc, currency asc
        ) = 1

),

converted as (

    select
        in_sector.* exclude (size, local_currency),
        in_sector.size.amount as unconverted_size,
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

-- A bank of unknown size counts as an average one. So does one without a rate, unless its own figure is larger.
weighted as (

    select
        * exclude (unconverted_size),
        coalesce(size, greatest(nullif(avg(size) over (partition by country, period), 0), unconverted_size), 1)
            as weight
    from converted

),

parents as (

    select
        member.report_number,
        member.period,
        member.weight,
        parent.bank_number as parent_number,
        parent.weight as parent_weight
    from weighted as member
    inner join members on member.bank_number = members.bank_number
    inner join weighted as parent
        on members.parent_number = parent.bank_number and member.period = parent.period
            and member.country = parent.country

),

-- Members that file before their parent cover no more of the sector than the group is.
grouped as (

    select
        report_number,
        period,
        min(part) as part
    from (
        select
            *,
            least(parent_weight / nullif(sum(weight) over (partition by parent_number, period), 0), 1) as part
        from parents
    )
    group by all

)

select
    weighted.*,
    identities.segment,
    grouped.period is not null as is_within_a_group,
    cast(dense_rank() over (order by weighted.country, weighted.period) as integer) as sector_number,
    weighted.period = weighted.report_period as has_reported,
    weighted.weight * coalesce(grouped.part, 1)
    / nullif(sum(weighted.weight) filter (where grouped.period is null) over sector, 0) as share
from weighted
inner join identities on weighted.bank_number = identities.bank_number
left join grouped on weighted.report_number = grouped.report_number and weighted.period = grouped.period
window sector as (partition by weighted.country, weighted.period)
order by weighted.report_number, weighted.period
