with

reports as (select * from {{ ref('int_bank_reports') }}),

banks as (select * from {{ ref('banks') }}),

ratings as (

    select
        reports.report_number,
        ratings.* exclude (bank_id, period)
    from {{ ref('bank_safety_ratings') }} as ratings
    inner join reports on ratings.bank_id = reports.bank_id and ratings.period = reports.period

),

last_known as (
    {{ positions('ratings', 'indicator') }}
),

-- Each bank at each of its reports, and a late one at its country's period too.
moments as (

    select
        report_number,
        bank_id,
        period as report_period,
        period
    from reports

    union all

    select
        reports.report_number,
        reports.bank_id,
        reports.period as report_period,
        banks.position_period as period
    from reports
    inner join banks on reports.bank_id = banks.bank_id and reports.period = banks.last_period
    where banks.position_period > banks.last_period

),

dated as (

    select
        moments.*,
        last_known.* exclude (report_number),
        coalesce(last_known.carried_from, moments.report_period) as figure_period,
        last_known.rating is not null and not {{ is_lapsed('figure_period', 'moments.period') }} as is_known
    from moments
    left join last_known on moments.report_number = last_known.report_number

)

-- A rating lapses, but the worst stands until a newer figure ends it.
select
    report_number,
    bank_id,
    report_period,
    period,
    {{ iibs('if(is_known, rating, null)') }} as iibs,
    {{ weakest_ratio() }} filter (where is_known or rating = 4) as weakest_ratio,
    {{ missing_ratios('is_known') }} as missing_ratios,
    min(figure_period) filter (where is_known) as ratings_period,
    count(*) filter (where is_known) as known_ratings,
    count(*) filter (where rating = 4) > 0 as has_worst_rating,
    bool_or(not is_plausible) filter (where is_known or rating = 4) as has_doubtful_input
from dated
group by all
