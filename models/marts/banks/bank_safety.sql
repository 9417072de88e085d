{% set ratios = {
    'capital_adequacy_ratio': 'capital',
    'lcr': 'lcr',
    'nsfr': 'nsfr',
    'leverage_ratio': 'leverage',
    'own_funds_surplus': 'surplus',
} %}

with

ratings as (select * from {{ ref('bank_safety_ratings') }}),

surplus as (
    select * from {{ ref('int_own_funds_surplus') }}
    where value is not null
),

banks as (select * from {{ ref('banks') }}),

positions as (select * from {{ ref('int_safety_positions') }}),

reports as (select * from {{ ref('int_bank_reports') }}),

levels as (select * from {{ ref('int_safety_levels') }}),

-- A report with capital but none of the five ratios, or of a bank that is still in breach, is shown too.
shown as (

    select positions.* from positions
    semi join reports using (report_number, period)
    where
        positions.has_breach or positions.has_worst_rating or positions.capital_period = positions.period
        or (positions.bank_id, positions.period) in (select (ratings.bank_id, ratings.period) from ratings)

),

pivoted as (

    select
        bank_id,
        period,
        {% for ratio, short in ratios.items() %}
            max(value) filter (where indicator = '{{ ratio }}') as {{ ratio }},
            max(rating) filter (where indicator = '{{ ratio }}') as {{ short }}_rating,
        {% endfor %}
        {{ iibs('rating') }} as iibs,
        {{ weakest_ratio() }} as weakest_ratio,
        {{ missing_ratios('true') }} as missing_ratios,
        coalesce(not bool_and(is_plausible), false) as has_doubtful_input
    from (
        select
            bank_id,
            period
        from shown
    )
    left join ratings using (bank_id, period)
    group by all

)

select
    shown.bank_id,
    banks.bank_name,
    banks.country,
    shown.period,
    pivoted.iibs,
    levels.safety_level,
    if(shown.has_breach or shown.has_worst_rating, shown.strict_safety_level, levels.safety_level)
        as strict_safety_level,
    {% for ratio, short in ratios.items() %}
        pivoted.{{ ratio }},
        pivoted.{{ short }}_rating,
    {% endfor %}
    surplus.combined_buffer,
    surplus.buffer_source,
    pivoted.weakest_ratio,
    pivoted.missing_ratios,
    shown.has_breach,
    pivoted.has_doubtful_input,
    shown.has_negative_capital,
    shown.breaches,
    shown.breach_period,
    surplus.buffer_period,
    shown.iibs as position_iibs,
    if(shown.iibs is null, null, shown.ratings_period) as position_iibs_period,
    shown.is_below_minimum,
    shown.distribution_headroom,
    shown.unmet_requirements,
    categories.pca_category
from shown
inner join pivoted on shown.bank_id = pivoted.bank_id and shown.period = pivoted.period
inner join banks on shown.bank_id = banks.bank_id
left join levels on pivoted.iibs = levels.iibs
left join surplus on shown.bank_id = surplus.bank_id and shown.period = surplus.period
left join {{ ref('int_pca_categories') }} as categories on shown.report_number = categories.report_number
order by shown.bank_id, shown.period
