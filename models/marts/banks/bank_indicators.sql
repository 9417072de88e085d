with

reported as (select * from {{ ref('int_reported_ratios') }}),

parts as (select * from {{ ref('int_ratio_parts') }}),

measures as (select * from {{ ref('measures') }}),

combined as (

    select
        bank_id,
        period,
        indicator,
        case when denominator is null or denominator >= 0 then value end as value,
        'reported' as source,
        is_plausible
    from reported

    union all by name

    select
        bank_id,
        period,
        indicator,
        {{ ratio('numerator', 'denominator', 'kind') }} as value,
        'computed' as source,
        formula,
        numerator,
        denominator
    from parts
    anti join reported using (bank_id, period, indicator)

)

select
    combined.bank_id,
    combined.period,
    combined.indicator,
    if(measures.safer_when = 'nearer_zero', abs(combined.value), combined.value) as value,
    combined.source,
    combined.formula,
    combined.numerator,
    combined.denominator,
    -- Intake has judged what was reported. A computed ratio is out of range when its amounts are in different units.
    coalesce(
        combined.is_plausible,
        not coalesce(combined.value < measures.plausible_min or combined.value > measures.plausible_max, false)
    ) as is_plausible
from combined
inner join measures on combined.indicator = measures.measure
order by combined.bank_id, combined.period, combined.indicator
