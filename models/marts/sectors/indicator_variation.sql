with

candidates as (

    select * from {{ ref('int_ssi_candidates') }}
    where country_periods >= {{ setting('ssi_min_periods', 'integer') }}

)

select
    country,
    indicator,
    count(*) as periods,
    count(*) / max(country_periods) as coverage,
    stddev_samp(value) / nullif(abs(avg(value)), 0) as variation,
    mad(value) / nullif(abs(median(value)), 0) as median_variation,
    case
        when coverage < {{ setting('ssi_min_coverage', 'double') }} then 'covers too few periods'
        when min(value) = max(value) then 'is constant'
        when
            variation < {{ setting('ssi_min_variation', 'double') }}
            and median_variation < {{ setting('ssi_min_variation', 'double') }}
            then 'hardly varies'
    end as dropped_because
from candidates
group by country, indicator
order by country, indicator
