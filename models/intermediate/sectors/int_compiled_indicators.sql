with

parts as (select * from {{ ref('int_ratio_parts') }}),

reported as (select * from {{ ref('int_reported_ratios') }}),

banks as (
    select * from {{ ref('banks') }}
    where country is not null and not is_foreign_branch
),

assets as (
    select * from {{ ref('bank_figures') }}
    where measure = 'total_assets'
),

measures as (
    select * from {{ ref('measures') }}
    where level = 'both'
),

-- A bank that gives the ratio and its denominator has given the numerator too.
bank_parts as (

    select
        bank_id,
        period,
        indicator,
        kind,
        numerator,
        denominator
    from parts

    union all

    select
        bank_id,
        period,
        indicator,
        'percent' as kind,
        value * denominator / 100 as numerator,
        denominator
    from reported
    anti join parts using (bank_id, period, indicator)
    where denominator is not null

),

sector_assets as (

    select
        banks.country,
        assets.period,
        sum(assets.value) as total
    from assets
    inner join banks on assets.bank_id = banks.bank_id
    group by all

),

summed as (

    select
        banks.country,
        bank_parts.period,
        bank_parts.indicator,
        max(bank_parts.kind) as kind,
        fsum(bank_parts.numerator) as numerator,
        fsum(bank_parts.denominator) as denominator,
        count(*) as banks,
        sum(assets.value) as covered_assets
    from bank_parts
    inner join banks on bank_parts.bank_id = banks.bank_id
    left join assets on bank_parts.bank_id = assets.bank_id and bank_parts.period = assets.period
    where bank_parts.indicator in (select measures.measure from measures)
    group by all

)

select
    summed.country,
    summed.period,
    summed.indicator,
    round({{ ratio('summed.numerator', 'summed.denominator', 'summed.kind') }}, 12) as value,
    summed.banks,
    round(summed.covered_assets / nullif(sector_assets.total, 0), 10) as asset_coverage
from summed
left join sector_assets on summed.country = sector_assets.country and summed.period = sector_assets.period
