with

scores as (
    select * from {{ ref('fit_failure_scores') }}
    where model = 'logit'
),

reports as (

    select * from {{ ref('int_failure_labels') }}
    where country != '' and total_assets > 0 and not coalesce(failed_on <= period, false)

),

equity_prices as (
    select * from {{ ref('country_series') }}
    where measure = 'equity_prices'
),

weighted as (

    select
        reports.country,
        reports.period,
        round(fsum(scores.probability * reports.total_assets) / fsum(reports.total_assets), 14) as mean_pd,
        count(*) as banks
    from scores
    inner join reports on scores.report_number = reports.report_number
    group by all

),

parts as (

    select
        weighted.*,
        {{ ratio('now.value', 'earlier.value', "'yearly_growth'") }} as equity_price_change
    from weighted
    left join equity_prices as now on weighted.country = now.country and weighted.period = now.period
    left join equity_prices as earlier
        on weighted.country = earlier.country and {{ quarters_after('weighted.period', -4) }} = earlier.period

),

indexed as (
    select
        *,
        {{ stability_index('true') }} as value
    from parts
)

select
    country,
    period,
    value,
    mean_pd,
    equity_price_change,
    banks
from indexed
where value is not null
order by country, period
