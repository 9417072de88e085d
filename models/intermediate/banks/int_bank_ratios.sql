with

parts as not materialized (select * from {{ ref('int_ratio_parts') }}),

formulas as (
    select * from {{ ref('int_formulas') }}
    where role = 'ratio'
),

indicators as (

    select
        measures.*,
        bases.base
    from {{ ref('measures') }} as measures
    left join (
        select
            measure,
            max(base) as base
        from formulas
        group by measure
    ) as bases using (measure)

),

-- The few reports whose last known capital, or whose income, is negative.
signs as (

    select
        report_number,
        bool_or(is_negative) as has_negative_capital,
        min(cost_to_income) as cost_to_income
    from (
        select
            report_number,
            true as is_negative
        from {{ ref('int_capital_positions') }}
        where negative_capital_period is not null
        union all by name
        select
            report_number,
            reported as cost_to_income
        from parts
        where indicator = 'noninterest_expense_to_income' and reported < 0
    )
    group by report_number

),

judged as (

    select
        parts.*,
        formulas.kind,
        indicators.safer_when,
        indicators.plausible_min,
        indicators.plausible_max,
        if(
            parts.denominator is null,
            {{ rests_on_negative(
                'indicators.base', 'parts.indicator', 'parts.reported', 'signs.has_negative_capital',
                'signs.cost_to_income'
            ) }},
            indicators.base is not null
            and (parts.denominator < 0 or (parts.denominator = 0 and indicators.base = 'capital'))
        ) as is_worst,
        case
            when is_worst or parts.denominator < 0 then null
            when parts.reported is not null then parts.reported
            else {{ ratio('parts.numerator', 'parts.denominator', 'formulas.kind') }}
        end as signed_value
    from parts
    inner join indicators on parts.indicator = indicators.measure
    left join formulas on parts.indicator = formulas.measure and parts.preference = formulas.preference
    left join signs on parts.report_number = signs.report_number

)

select
    report_number,
    indicator,
    if(safer_when = 'nearer_zero', abs(signed_value), signed_value) as value,
    reported is not null as is_reported,
    is_worst,
    preference,
    -- A bank that gives the ratio and its denominator has given the numerator too.
    coalesce(numerator, reported * denominator / 100) as numerator,
    denominator,
    has_derived_part,
    -- Intake has judged what was reported. A computed ratio is out of range when its amounts are in different units.
    not is_doubtful and (
        is_reported or not coalesce(signed_value < plausible_min or signed_value > plausible_max, false)
    ) as is_plausible
from judged
