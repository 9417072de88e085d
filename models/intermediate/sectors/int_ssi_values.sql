with

candidates as (select * from {{ ref('int_ssi_candidates') }}),

measures as (select * from {{ ref('measures') }}),

selected as (

    select
        country,
        indicator,
        count(*) over (partition by country) as indicators
    from {{ ref('indicator_selection') }}
    where role in ('central', 'isolated')

),

-- A period counts only with all its indicators: a distance over fewer would be shorter.
complete as (

    select candidates.*
    from candidates
    inner join selected on candidates.country = selected.country and candidates.indicator = selected.indicator
    qualify count(*) over (partition by candidates.country, candidates.period) = selected.indicators

),

oriented as (

    select
        complete.country,
        complete.period,
        complete.indicator,
        complete.has_doubtful_input,
        if(
            measures.safer_when in ('lower', 'nearer_zero'),
            max(complete.value) over series - complete.value,
            complete.value
        )
            as value
    from complete
    inner join measures on complete.indicator = measures.measure
    window series as (partition by complete.country, complete.indicator)
    qualify
        count(*) over series >= {{ setting('ssi_min_periods', 'integer') }}
        and min(complete.value) over series < max(complete.value) over series

),

moments as (

    select
        country,
        indicator,
        avg(value) as mean,
        stddev_samp(value) as deviation,
        max(value) as best
    from oriented
    group by all

)

select
    oriented.*,
    (oriented.value - moments.mean) / moments.deviation as z_score,
    pow((moments.best - oriented.value) / moments.deviation, 2) as squared_distance,
    cume_dist() over (partition by oriented.country, oriented.indicator order by oriented.value) as cdf
from oriented
inner join moments on oriented.country = moments.country and oriented.indicator = moments.indicator
order by oriented.country, oriented.period, oriented.indicator
