{% set least = setting('ssi_min_periods', 'integer') %}

with

candidates as (select * from {{ ref('int_ssi_candidates') }}),

selection as (select * from {{ ref('indicator_selection') }}),

parameters as (select * from {{ ref('ssi_parameters') }}),

indices as (select * from {{ ref('synthetic_stability_index') }}),

scored as (

    select
        candidates.country,
        max(candidates.country_periods) as periods,
        coalesce(max(made.periods), 0) as scored_periods
    from candidates
    left join (select
        country,
        count(distinct period) as periods
    from indices
    group by all) as made using (country)
    group by all

),

notes as (

    select 'No country has a core indicator. Add those of ssi_indicators to country_figures/.' as message
    where not exists (from candidates)

    union all

    select
        'The series are too short, with fewer than ' || {{ least }} || ' periods, in ' || {{ some('country') }} || '.'
    from scored
    where periods < {{ least }}
    having count(*) > 0

    union all

    select
        country || ' has no index, as fewer than ' || {{ least }} || ' periods have all of its selected indicators, '
        || 'or none of them varies. Fill the holes, or fix a set in ssi_fixed_indicators.'
    from scored
    where periods >= {{ least }} and scored_periods = 0

    union all

    select country || ' has no index in ' || periods - scored_periods || ' periods that lack a selected indicator.'
    from scored
    where scored_periods between 1 and periods - 1

    union all

    select indicator || ' ' || reason || ' and is dropped in ' || {{ some('country') }} || '.'
    from selection
    where role = 'dropped' and reason not like 'the set%'
    group by indicator, reason

    union all

    select
        selection.indicator || ' is constant over the complete periods of ' || selection.country
        || ' and is left out.'
    from selection
    semi join parameters using (country)
    anti join parameters as fitted using (country, indicator)
    where selection.role in ('central', 'isolated')

    union all

    select indicator || ' has a zero MAD in ' || country || ' and is left out of the Weber index.'
    from parameters
    where weber_deviation <= 1e-9

    union all

    select 'The indices of ' || country || ' rest on ' || min(indicator) || ' alone, so they all say the same.'
    from parameters
    group by country
    having count(*) = 1

    union all

    select country || ' has no Weber index, as its distances or their MADs are zero.'
    from indices
    group by country
    having not bool_or(method = 'weber')

)

select
    'synthetic_stability_index' as subject,
    message
from notes
