with

compiled as (

    select * from {{ ref('int_compiled_indicators') }}
    semi join {{ ref('int_index_indicators') }} using (indicator)

),

ratios as not materialized (
    select * from {{ ref('int_sector_ratios') }}
    where is_summed
),

-- Each figure is compared with the last one that stood for the sector.
steps as (

    select
        sector_number,
        indicator,
        kind,
        last_value(if(is_representative, sector_number, null) ignore nulls) over earlier as previous_number
    from compiled
    window earlier as (partition by country, indicator order by period rows between unbounded preceding and 1 preceding)

),

in_both as (

    select
        steps.sector_number,
        steps.indicator,
        steps.kind,
        fsum(now.share) as share_now,
        fsum(earlier.share) as share_before,
        {{ ratio('fsum(now.numerator)', 'fsum(now.denominator)', 'steps.kind') }}
        - {{ ratio('fsum(earlier.numerator)', 'fsum(earlier.denominator)', 'steps.kind') }} as change
    from steps
    inner join ratios as now on steps.sector_number = now.sector_number and steps.indicator = now.indicator
    inner join ratios as earlier
        on steps.previous_number = earlier.sector_number and now.indicator = earlier.indicator
            and now.bank_number = earlier.bank_number
    group by steps.sector_number, steps.indicator, steps.kind

)

select
    steps.sector_number,
    steps.indicator,
    previous.period as previous_period,
    round(now.value - previous.value, 10) as change,
    round(in_both.change, 10) as same_banks_change,
    -- The smaller of the two shares, so that it shows both banks that came and banks that went.
    round(least(
        coalesce(in_both.share_now / nullif(now.asset_coverage, 0), 0),
        coalesce(in_both.share_before / nullif(previous.asset_coverage, 0), 0),
        1
    ), 8) as same_banks_share
from steps
inner join compiled as now on steps.sector_number = now.sector_number and steps.indicator = now.indicator
inner join compiled as previous
    on steps.previous_number = previous.sector_number and steps.indicator = previous.indicator
left join in_both on steps.sector_number = in_both.sector_number and steps.indicator = in_both.indicator
