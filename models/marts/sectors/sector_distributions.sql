{# Stands for the worst value while quartiles are found. A quartile that it reaches is null. #}
{% set beyond = 1e200 %}

with

banks as (select * from {{ ref('int_sector_banks') }}),

ratings as (

    select
        reports.report_number,
        ratings.indicator,
        ratings.rating
    from {{ ref('bank_safety_ratings') }} as ratings
    inner join {{ ref('int_bank_reports') }} as reports using (bank_id, period)

),

bands as (

    select
        measures.measure as indicator,
        if(measures.safer_when in ('lower', 'nearer_zero'), -1, 1) as direction,
        bands.rating_1_bound,
        bands.rating_2_bound
    from {{ ref('measures') }} as measures
    left join {{ ref('distribution_bands') }} as bands on measures.measure = bands.indicator

),

rated as not materialized (

    select
        ratios.sector_number,
        ratios.segment,
        ratios.indicator,
        ratios.share,
        if(ratios.is_worst, -bands.direction * {{ beyond }}, ratios.value) as ranked_value,
        case
            when ratings.rating is not null or bands.rating_1_bound is null then ratings.rating
            when bands.direction * round(ranked_value - bands.rating_1_bound, 9) >= 0 then 1
            when bands.direction * round(ranked_value - bands.rating_2_bound, 9) >= 0 then 2
            else 3
        end as rating
    from {{ ref('int_sector_ratios') }} as ratios
    inner join bands on ratios.indicator = bands.indicator
    left join ratings on ratios.report_number = ratings.report_number and ratios.indicator = ratings.indicator
    where ratios.is_compared and (ratios.value is not null or ratios.is_worst)

),

summed as (

    {% for segment in ("'all'", 'segment') %}
        select
            sector_number,
            {{ segment }} as segment,
            indicator,
            count(*) as banks,
            sum(share) as covered,
            {% for rating in (1, 2, 3, 4) %}
                if(count(rating) > 0, sum(if(rating = {{ rating }}, share, 0)), null) as rated_{{ rating }},
            {% endfor %}
            quantile_cont(ranked_value, [0.25, 0.5, 0.75]) as quartiles
        from rated
        {% if loop.last %}where segment != 'all'{% endif %}
        group by all
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

-- A segment's members count in it even where their group is in another.
live as (

    select
        sector_number,
        country,
        period,
        'all' as segment,
        1 as total
    from banks
    group by all
    union all
    select
        sector_number,
        country,
        period,
        segment,
        coalesce(sum(share) filter (where not is_within_a_group), sum(share)) as total
    from banks
    where segment != 'all'
    group by all

)

select
    live.country,
    live.period,
    summed.segment,
    summed.indicator,
    summed.banks,
    least(round(coalesce(summed.covered / nullif(live.total, 0), 0), 10), 1) as asset_coverage,
    {% for rating in (1, 2, 3, 4) %}
        round(summed.rated_{{ rating }} / nullif(summed.covered, 0), 10) as share_rated_{{ rating }},
    {% endfor %}
    if(abs(summed.quartiles[1]) < sqrt({{ beyond }}), summed.quartiles[1], null) as lower_quartile,
    if(abs(summed.quartiles[2]) < sqrt({{ beyond }}), summed.quartiles[2], null) as median,
    if(abs(summed.quartiles[3]) < sqrt({{ beyond }}), summed.quartiles[3], null) as upper_quartile
from summed
inner join live on summed.sector_number = live.sector_number and summed.segment = live.segment
order by live.country, live.period, summed.segment, summed.indicator
