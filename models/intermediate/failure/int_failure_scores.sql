{{ config(materialized='view') }}

with

fitted as not materialized (select * from {{ ref('fit_failure_scores') }}),

fixed as not materialized (select * from {{ ref('int_fixed_scores') }}),

capital as (select * from {{ ref('int_capital_positions') }}),

reports as (select * from {{ ref('int_bank_reports') }}),

carried as (

    select
        report_number,
        min(carried_from) as carried_from
    from {{ ref('int_failure_features') }}
    where carried_from is not null and not is_lapsed
    group by report_number

),

-- A bank that has never given its capital is not scored as if it had the median bank's.
unknown as (

    select report_number from reports
    anti join capital using (report_number)
    semi join {{ ref('int_capital_measures') }} using (peer_group)

)

select
    fitted.*,
    least(carried.carried_from, capital.capital_period) as carried_from
from fitted
anti join unknown using (report_number)
left join carried using (report_number)
left join capital using (report_number)
where fitted.model != 'capital_ratio'

union all by name

-- The capital ratio is its own risk score. Its probability comes from a logit on it alone.
select fixed.* replace (calibrated.probability as probability)
from fixed
left join (
    from fitted
    where model = 'capital_ratio'
) as calibrated
    using (report_number, model)
