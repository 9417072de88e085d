with

banks as (select * from {{ ref('int_sector_banks') }}),

filed as materialized (

    select
        ratios.report_number,
        ratios.indicator,
        ratios.numerator,
        ratios.denominator,
        reports.currency
    from {{ ref('int_bank_ratios') }} as ratios
    inner join {{ ref('int_bank_reports') }} as reports using (report_number)
    semi join {{ ref('int_index_indicators') }} using (indicator)
    where ratios.denominator is not null

),

last_known as (
    {{ positions('filed', 'indicator') }}
),

late as (

    select
        banks.sector_number,
        banks.bank_number,
        last_known.indicator,
        last_known.numerator * banks.rate as numerator,
        last_known.denominator * banks.rate as denominator,
        coalesce(last_known.carried_from, banks.report_period) as figure_period
    from last_known
    inner join banks on last_known.report_number = banks.report_number
    where
        figure_period < banks.period and not {{ is_lapsed('figure_period', 'banks.period') }}
        and not banks.is_within_a_group and banks.rate is not null
        and coalesce(last_known.currency = banks.currency, true)

),

-- A late parent is not added to members that stand in for it.
stood_in_for as (

    select
        ratios.sector_number,
        members.parent_number as bank_number,
        ratios.indicator
    from {{ ref('int_group_members') }} as members
    inner join {{ ref('int_sector_ratios') }} as ratios on members.bank_number = ratios.bank_number
    where ratios.is_summed

)

select
    sector_number,
    indicator,
    fsum(numerator) as late_numerator,
    fsum(denominator) as late_denominator,
    min(figure_period) as late_period
from late
anti join stood_in_for using (sector_number, bank_number, indicator)
group by all
