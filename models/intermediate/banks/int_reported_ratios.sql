with

figures as (select * from {{ ref('bank_figures') }}),

measures as (select * from {{ ref('measures') }}),

formulas as (select * from {{ ref('ratio_formulas') }}),

amounts as (select * from {{ ref('int_bank_amounts') }}),

reported as (

    select
        bank_id,
        period,
        measure as indicator,
        value,
        is_plausible
    from figures
    where measure in (
            select measures.measure from measures
            where measures.unit = 'percent' and measures.measure not like '%_buffer'
            union
            select formulas.indicator from formulas
        )

),

-- With its denominator, a reported ratio can be weighted into a sector's, and checked for negative equity.
denominators as (

    select
        amounts.bank_id,
        amounts.period,
        formulas.indicator,
        arg_min(amounts.value, formulas.preference) as denominator
    from amounts
    inner join formulas on amounts.measure = formulas.denominator
    where formulas.kind = 'percent' and formulas.indicator in (select reported.indicator from reported)
    group by all

)

select
    reported.*,
    denominators.denominator
from reported
left join denominators using (bank_id, period, indicator)
