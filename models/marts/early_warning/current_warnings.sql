with

signals as (select * from {{ ref('warning_signals') }}),

validation as (select * from {{ ref('warning_validation') }}),

positions as (select * from {{ ref('int_warning_positions') }}),

latest as (

    select * from signals
    qualify period = max(period) over (partition by country, model)

),

onsets as (

    select
        country,
        model,
        period,
        coalesce(max(period) filter (where is_on is not true) over series, date '0001-01-01') as last_off
    from signals
    window series as (partition by country, model)

),

spells as (
    select
        country,
        model,
        min(period) as on_since
    from onsets
    where period > last_off
    group by all
),

parts as (
    select * from {{ ref('warning_contributions') }}
    semi join latest using (country, period, model)
),

-- A signal is as old as the oldest figure that it cannot do without.
ingredients as (

    select
        country,
        model,
        parts.data_period,
        positions.interval_quarters
    from parts
    inner join positions using (country, period, indicator)
    qualify parts.is_essential = bool_or(parts.is_essential) over (partition by country, model)

    union all

    select
        latest.country,
        latest.model,
        positions.data_period,
        positions.interval_quarters
    from latest
    inner join {{ ref('warning_search_results') }} as chosen using (target, model)
    inner join positions using (country, period)
    where
        chosen.stage = 'final' and chosen.search_rank = 1
        and list_contains(string_split(chosen.indicators, ', '), positions.indicator)

    union all

    select
        country,
        latest.model,
        gaps.data_period,
        gaps.interval_quarters
    from latest
    inner join {{ ref('int_warning_gaps') }} as gaps using (country, period)
    where latest.model = 'credit_gap'

),

ages as (
    select * from ingredients
    qualify row_number() over (partition by country, model order by data_period, interval_quarters) = 1
),

drivers as (
    select
        country,
        model,
        first(indicator order by parts.contribution desc, indicator asc) as main_driver,
        sum(if(definitions.is_nominal_stand_in, 1, -1) * parts.contribution) > 0 as is_raised_by_nominal
    from parts
    inner join {{ ref('int_warning_definitions') }} as definitions using (indicator)
    where parts.contribution > 0
    group by all
),

essentials as (
    select
        country,
        model,
        bool_or(is_essential) as has_essential
    from parts
    group by all
),

crises as (
    select * from {{ ref('warning_episodes') }}
    where starts_with(target, 'crises:')
),

learnt as (
    select max(value) as last_year from {{ ref('reference_warning_model') }}
    where parameter = 'last_year'
),

newest as (

    select
        countries.country,
        max(max(periods.data_period)) over (partition by countries.peer_group) as data_period
    from {{ ref('int_warning_periods') }} as periods
    inner join {{ ref('countries') }} as countries on periods.country = countries.country
    group by countries.country, countries.peer_group

),

described as (

    select
        latest.*,
        validation.* exclude (target, model),
        case when latest.is_on then spells.on_since end as on_since,
        drivers.main_driver,
        coalesce(drivers.is_raised_by_nominal, false) as is_raised_by_nominal,
        exists (
            from crises
            where
                crises.country = latest.country
                and latest.period between crises.first_period and coalesce(crises.last_period, latest.period)
        ) as is_in_crisis,
        coalesce(latest.model = 'reference' and year(latest.period) < learnt.last_year, false) as has_hindsight,
        ages.data_period,
        ages.interval_quarters,
        date_diff('quarter', ages.data_period, coalesce({{ setting('as_of', 'date') }}, newest.data_period))
        >= ages.interval_quarters + {{ setting('carry_quarters', 'integer') }} as is_old,
        -- The reference's record is from countries with credit, and says nothing about one without.
        latest.model = 'reference' and not coalesce(essentials.has_essential, false) as is_off_the_record,
        coalesce(validation.is_supported and latest.is_on is not null and not is_off_the_record, false) as can_lead
    from latest
    left join spells using (country, model)
    left join ages using (country, model)
    left join essentials using (country, model)
    left join drivers using (country, model)
    left join validation using (target, model)
    left join newest using (country)
    cross join learnt

)

select
    country,
    model,
    period,
    signal,
    threshold,
    is_on,
    on_since,
    target,
    can_lead and row_number() over (
        partition by country
        order by
            can_lead desc, is_old asc,
            list_position(['combined', 'reference', 'credit_gap', 'logit', 'mmsm_dl'], model) asc
    ) = 1 as is_headline,
    if(is_off_the_record or verdict is null, 'untested', verdict) as verdict,
    data_period,
    interval_quarters,
    is_old,
    probability,
    coverage,
    main_driver,
    record_sample,
    episodes,
    episodes_signalled,
    tpr,
    fpr,
    false_share_of_alarms,
    lead_quarters,
    is_raised_by_nominal,
    is_in_crisis,
    has_hindsight
from described
order by country, model
