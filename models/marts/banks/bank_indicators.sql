with

ratios as not materialized (select * from {{ ref('int_bank_ratios') }}),

reports as (select * from {{ ref('int_bank_reports') }}),

formulas as (

    select
        *,
        numerator || ' over ' || denominator || if(kind = 'yearly_growth', ' a year earlier', '') as formula
    from {{ ref('ratio_formulas') }}

)

select
    reports.bank_id,
    reports.period,
    ratios.indicator,
    ratios.value,
    if(ratios.is_reported, 'reported', 'computed') as source,
    if(ratios.is_reported, null, formulas.formula) as formula,
    if(ratios.is_reported, null, ratios.numerator) as numerator,
    if(ratios.is_reported, null, ratios.denominator) as denominator,
    ratios.is_plausible,
    ratios.is_worst,
    ratios.has_derived_part and not ratios.is_reported as has_derived_part
from ratios
inner join reports on ratios.report_number = reports.report_number
left join formulas on ratios.indicator = formulas.indicator and ratios.preference = formulas.preference
order by ratios.report_number, ratios.indicator
