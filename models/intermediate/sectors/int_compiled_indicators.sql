with

ratios as not materialized (
    select * from {{ ref('int_sector_ratios') }}
    where is_summed
),

sectors as (

    select
        sector_number,
        country,
        period,
        count(*) filter (where not is_within_a_group) as live_banks
    from {{ ref('int_sector_banks') }}
    group by all

),

formulas as (

    select
        measure as indicator,
        max(kind) as kind,
        max(base) as base
    from {{ ref('int_formulas') }}
    where role = 'ratio'
    group by measure

),

summed as (

    select
        sector_number,
        indicator,
        fsum(numerator) as numerator,
        fsum(denominator) as denominator,
        count(*) as banks,
        least(round(coalesce(fsum(share), 0), 10), 1) as asset_coverage,
        -- An amount in the wrong unit makes a bank large in one of these.
        greatest(
            sum(share) filter (where not is_plausible),
            sum(abs(numerator)) filter (where not is_plausible) / nullif(sum(abs(numerator)), 0),
            sum(abs(denominator)) filter (where not is_plausible) / nullif(sum(abs(denominator)), 0)
        ) as doubtful_share
    from ratios
    group by all

)

select
    sectors.*,
    summed.indicator,
    formulas.kind,
    round({{ ratio('summed.numerator', 'summed.denominator', 'formulas.kind') }}, 12) as value,
    formulas.base is not null and summed.denominator < 0 as is_worst,
    summed.banks,
    summed.asset_coverage,
    summed.asset_coverage >= {{ setting('sector_min_coverage', 'double') }} as is_representative,
    coalesce(summed.doubtful_share >= 0.01, false) as has_doubtful_input,
    round({{ ratio(
        '(summed.numerator + late.late_numerator)', '(summed.denominator + late.late_denominator)', 'formulas.kind'
    ) }}, 12) as value_with_late_banks,
    formulas.base is not null and summed.denominator + late.late_denominator < 0 as is_worst_with_late_banks,
    late.late_period
from summed
inner join sectors on summed.sector_number = sectors.sector_number
inner join formulas on summed.indicator = formulas.indicator
left join {{ ref('int_late_parts') }} as late
    on summed.sector_number = late.sector_number and summed.indicator = late.indicator
