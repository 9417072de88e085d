{% set ratios = {
    'capital_adequacy_ratio': 'capital',
    'lcr': 'lcr',
    'nsfr': 'nsfr',
    'leverage_ratio': 'leverage',
    'own_funds_surplus': 'surplus',
} %}

with

ratings as (select * from {{ ref('bank_safety_ratings') }}),

surplus as (select * from {{ ref('int_own_funds_surplus') }}),

banks as (select * from {{ ref('banks') }}),

levels as (select * from {{ ref('safety_levels') }}),

pivoted as (

    select
        bank_id,
        period,
        {% for ratio, short in ratios.items() %}
            max(value) filter (where indicator = '{{ ratio }}') as {{ ratio }},
            max(rating) filter (where indicator = '{{ ratio }}') as {{ short }}_rating,
        {% endfor %}
        case when count(*) = 5 then sum(rating) / 5 end as iibs,
        max(rating) = 4 as has_breach,
        -- Among equal ratings, the weakest ratio has covered least of the way from its minimum to rating 1.
        arg_min(indicator, (-rating, headroom / nullif(rating_1_floor - minimum, 0), indicator)) as weakest_ratio,
        not bool_and(is_plausible) as has_doubtful_input
    from ratings
    group by all

),

graded as (

    select
        scores.iibs,
        arg_min(levels.safety_level, levels.iibs_up_to) as safety_level
    from (select distinct iibs from pivoted) as scores
    inner join levels on scores.iibs <= levels.iibs_up_to
    group by all

),

worst as (select arg_max(safety_level, iibs_up_to) as safety_level from levels)

select
    pivoted.bank_id,
    banks.bank_name,
    banks.country,
    pivoted.period,
    pivoted.iibs,
    graded.safety_level,
    if(pivoted.has_breach, worst.safety_level, graded.safety_level) as strict_safety_level,
    {% for ratio, short in ratios.items() %}
        pivoted.{{ ratio }},
        pivoted.{{ short }}_rating,
    {% endfor %}
    surplus.combined_buffer,
    surplus.buffer_source,
    pivoted.weakest_ratio,
    nullif(concat_ws(
        ', ',
        {% for ratio in ratios %}
            case when pivoted.{{ ratio }} is null then '{{ ratio }}' end{{ ',' if not loop.last }}
        {% endfor %}
    ), '') as missing_ratios,
    pivoted.has_breach,
    pivoted.has_doubtful_input
from pivoted
inner join banks on pivoted.bank_id = banks.bank_id
cross join worst
left join graded on pivoted.iibs = graded.iibs
left join surplus on pivoted.bank_id = surplus.bank_id and pivoted.period = surplus.period
order by pivoted.bank_id, pivoted.period
