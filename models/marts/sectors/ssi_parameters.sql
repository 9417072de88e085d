with

fitted as (select * from {{ ref('fit_ssi_parameters') }}),

oriented as (select * from {{ ref('int_ssi_values') }})

select
    fitted.*,
    median(abs(oriented.value - fitted.weber_median)) as weber_deviation
from fitted
inner join oriented on fitted.country = oriented.country and fitted.indicator = oriented.indicator
group by all
order by fitted.country, fitted.indicator
