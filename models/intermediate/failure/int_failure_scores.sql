{{ config(materialized='view') }}

with

fitted as not materialized (select * from {{ ref('fit_failure_scores') }}),

fixed as not materialized (select * from {{ ref('int_fixed_scores') }})

select * from fitted
where model != 'capital_ratio'

union all by name

-- The capital ratio is its own risk score. Its probability comes from a logit on it alone.
select fixed.* replace (calibrated.probability as probability)
from fixed
left join (
    from fitted
    where model = 'capital_ratio'
) as calibrated
    using (report_number, model)
