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

texas_ratios as materialized (

    select
        parts.report_number,
        parts.indicator,
        parts.preference,
        parts.numerator / parts.denominator as value,
        reports.bank_number,
        reports.period
    from parts
    inner join {{ ref('int_bank_reports') }} as reports on parts.report_number = reports.report_number
    where parts.indicator = 'texas_ratio' and parts.reported is null and parts.denominator != 0

),

-- Its later formulas leave out bad assets. A bank cannot lower the ratio by ceasing to file them.
understated as (

    select
        later.report_number,
        later.indicator
    from texas_ratios as later
    cross join (select distinct preference from texas_ratios) as fuller
    asof inner join texas_ratios as earlier
        on later.bank_number = earlier.bank_number and fuller.preference = earlier.preference
            and later.period > earlier.period
    where
        fuller.preference < later.preference and not {{ is_lapsed('earlier.period', 'later.period') }}
        and later.value >= 0 and (later.value < earlier.value or earlier.value < 0)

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
    anti join understated on parts.report_number = understated.report_number and parts.indicator = understated.indicator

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
