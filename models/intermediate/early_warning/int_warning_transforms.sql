with

definitions as (select * from {{ ref('int_warning_definitions') }}),

series as (
    select
        *,
        {{ quarter_number('period') }} as quarter_number
    from {{ ref('int_warning_series') }}
),

gaps as (select * from {{ ref('int_gaps') }}),

price_levels as (

    select
        nominal.country,
        nominal.quarter_number,
        nominal.measure,
        {{ ratio('nominal.value', 'deflated.value', "'quotient'") }} as value
    from series as nominal
    inner join series as deflated
        on nominal.country = deflated.country and nominal.period = deflated.period
            and 'real_' || replace(nominal.measure, 'nominal_', '') = deflated.measure

),

-- Prices against a year before: inflation, or else what a nominal series and its real twin imply.
price_rises as (

    select
        country,
        quarter_number,
        arg_min(rise, source) as rise
    from (
        select
            country,
            quarter_number,
            '' as source,
            1 + value / 100 as rise
        from series
        where measure = 'inflation'
        union all
        select
            now.country,
            now.quarter_number,
            now.measure as source,
            {{ ratio('now.value', 'earlier.value', "'quotient'") }} as rise
        from price_levels as now
        inner join price_levels as earlier
            on now.country = earlier.country and now.measure = earlier.measure
                and now.quarter_number - 4 = earlier.quarter_number
    )
    where rise > 0
    group by all

),

deflators as (

    select
        price_rises.country,
        price_rises.quarter_number + years.back as quarter_number,
        years.quarters,
        product(price_rises.rise order by years.back) as rise
    from price_rises
    cross join (
        select distinct
            quarters,
            unnest(range(0, quarters, 4)) as back
        from definitions
        where transform = 'real_growth'
    ) as years
    group by all
    having 4 * count(*) = years.quarters

),

transformed as (

    select
        series.country,
        series.period,
        definitions.indicator,
        series.step as interval_quarters,
        case definitions.transform
            when 'level' then series.value
            when 'change' then series.value - earlier.value
            when 'global_change' then series.value - earlier.value
            when 'growth' then {{ ratio('series.value', 'earlier.value', "'yearly_growth'") }}
            when 'real_growth' then {{ ratio('series.value', '(earlier.value * deflators.rise)', "'yearly_growth'") }}
            when 'gap' then gaps.gap
            when 'relative_gap' then {{ ratio('gaps.gap', 'gaps.trend', "'percent'") }}
        end as value
    from definitions
    inner join series on definitions.measure = series.measure
    left join series as earlier
        on series.country = earlier.country and series.measure = earlier.measure
            and series.quarter_number - definitions.quarters = earlier.quarter_number
            -- An annual figure before the quarterly ones often has another source and level.
            and (series.frequency = 'annual') = (earlier.frequency = 'annual')
    left join deflators
        on series.country = deflators.country and series.quarter_number = deflators.quarter_number
            and definitions.quarters = deflators.quarters
    left join gaps on series.country = gaps.country and series.measure = gaps.measure and series.period = gaps.period

)

select * from transformed
where value is not null
