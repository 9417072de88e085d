with

indicators as (select * from {{ ref('sector_indicators') }}),

pools as (select * from {{ ref('int_indicator_pools') }}),

countries as (select * from {{ ref('countries') }}),

definitions as (select * from {{ ref('int_index_definitions') }}),

scores as (select * from {{ ref('index_scores') }}),

components as (select * from {{ ref('index_components') }}),

indices as (select * from {{ ref('composite_indices') }}),

empty_categories as (

    select
        reports.country,
        reports.period,
        definitions.index_name,
        definitions.category,
        definitions.indicator
    from (
        select distinct
            country,
            period
        from indicators
    ) as reports
    cross join definitions
    anti join components using (index_name, country, period, category)

)

select
    'sector_indicators' as subject,
    'No sector indicator is reported or can be compiled, so there is no banking_stability_index, ranking or '
    || 'synthetic index. Add the IMF core indicators to country_figures/, or amounts and a country to bank_figures/.'
        as message
where not exists (from indicators)

union all

select
    'sector_indicators' as subject,
    format('{:,} compiled figures cover too little of their sector''s live banks to enter an index, in ', count(*))
    || {{ some('country') }} || ' up to ' || max(period) || ': ' || {{ some('indicator') }}
    || '. Add the missing returns, or an event for a bank that has gone.' as message
from indicators
where not is_representative
having count(*) > 0

union all

select
    'sector_indicators' as subject,
    country || ' is summed in ' || {{ some('sector_currency') }} || ' alone. For lack of a rate, amounts in '
    || {{ some('currency') }} || ' are left out, and asset_coverage counts each as an average bank or more. '
    || 'Add the rates to exchange_rates/.' as message
from {{ ref('int_sector_banks') }}
where rate is null and has_reported
group by country

union all

select
    'sector_indicators' as subject,
    'Some banks of ' || country || ' name no currency, and are taken to report in '
    || {{ some('coalesce(currency, sector_currency)') }}
    || '. Give each bank''s currency in banks/.' as message
from {{ ref('int_sector_banks') }}
where is_unnamed and sector_currency is not null
group by country

union all

select
    'composite_indices' as subject,
    format('{:,} ranks leave out indicators that not every peer has, in ', count(*)) || {{ some('country') }}
    || '. ranked_value is the index that they go by.' as message
from indices
where abs(ranked_value - value) > 1e-9
having count(*) > 0

union all

select
    if(index_name = 'bsi', 'banking_stability_index', 'composite_indices') as subject,
    format('{:,} country periods have no {}, as a category is empty (', count(distinct(country, period)), index_name)
    || {{ some('category') }}
    || '), in '
    || {{ some('country') }}
    || '. Add '
    || {{ some('indicator') }}
    || '.' as message
from empty_categories
group by index_name

union all

select
    'banking_stability_index' as subject,
    'In peer group ' || peer_group || ', these indicators are constant and left out: '
    || {{ some('indicator') }} || '.' as message
from pools
where is_constant
group by peer_group

union all

select
    'banking_stability_index' as subject,
    'In peer group ' || countries.peer_group || ', these indicators have no value in the base period and are left out: '
    || {{ some('indicators.indicator') }} || '.' as message
from indicators
inner join countries using (country)
anti join pools using (peer_group, indicator)
where indicators.indicator in (select definitions.indicator from definitions)
group by countries.peer_group

union all

select
    'banking_stability_index' as subject,
    'In peer group ' || countries.peer_group || ', these indicators are zero or negative somewhere, so their '
    || 'score is reversed instead of taking the reciprocal: ' || {{ some('scores.indicator') }} || '.' as message
from scores
inner join countries using (country)
where scores.adjustment = 'reversal' and {{ setting('bsi_negative_impact', 'varchar') }} = 'reciprocal'
group by countries.peer_group

union all

select
    'index_leave_one_out' as subject,
    'No period has two countries with an index, so no rank can be tested.' as message
where exists (
        from indices) and not exists (
        from indices
        where countries_ranked > 1
    )

union all

select
    'index_changes' as subject,
    'No country has an index for two periods.' as message
where exists (from indices) and not exists (from {{ ref('index_changes') }})
