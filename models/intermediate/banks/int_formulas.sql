with

measures as (
    select * from {{ ref('measures') }}
    where level != 'country' and regexp_full_match(measure, '\w+')
),

filed as (select distinct regexp_replace(measure, '_ytd$', '') as measure from {{ ref('bank_figures') }}),

ratio_formulas as (select * from {{ ref('ratio_formulas') }}),

ratios as (

    select
        *,
        case
            when list_has_any(regexp_extract_all(denominator, '\w+'), {{ capital_measures() }}) then 'capital'
            when suffix(denominator, '_income') then 'income'
        end as base
    from ratio_formulas

),

stocks as (
    select measure from measures
    where unit = 'amount' and quarterly_rule = 'last'
),

-- A ratio and one of its parts give the other part, where both parts are single stocks.
invertible as (

    select * from ratios
    where
        kind = 'percent' and preference = 1 and country is null
        and indicator in (select filed.measure from filed)
        and indicator not in ('net_fx_position_to_capital', 'trailing_roa', 'trailing_roe')
        and numerator in (select stocks.measure from stocks) and denominator in (select stocks.measure from stocks)

),

steps as (

    select
        'reported' as role,
        measure
    from measures
    where
        measure in (select filed.measure from filed)
        and not suffix(measure, '_buffer') and not suffix(measure, '_requirement')
        and (unit in ('amount', 'count', 'percent') or measure in (select ratios.indicator from ratios))

    union by name

    select
        'reported' as role,
        'trailing_net_income' as measure
    from filed
    where measure = 'net_income'

    union all by name

    select
        'amount' as role,
        step,
        measure,
        preference,
        formula as terms,
        {{ as_sql('formula', 'known') }} as numerator_sql
    from {{ ref('amount_formulas') }}

    union all by name

    select
        'amount' as role,
        1000 as step,
        denominator as measure,
        indicator || ' ' || numerator as terms,
        format('if(known."{0}" * known."{1}" > 0, 100 * known."{0}" / known."{1}", null)', numerator, indicator)
            as numerator_sql
    from invertible

    union all by name

    select
        'amount' as role,
        1001 as step,
        numerator as measure,
        indicator || ' ' || denominator as terms,
        format('known."{}" * known."{}" / 100', indicator, denominator) as numerator_sql
    from invertible

    union all by name

    select
        'ratio' as role,
        indicator as measure,
        preference,
        kind,
        country,
        base,
        numerator,
        denominator,
        numerator || ' ' || denominator as terms,
        {{ as_sql('numerator', 'known') }} as numerator_sql,
        if(kind = 'yearly_growth', {{ as_sql('denominator', 'earlier') }}, {{ as_sql('denominator', 'known') }})
            as denominator_sql
    from ratios

)

select
    * replace (array_to_string(regexp_extract_all(terms, '\w+'), ' ') as terms),
    role = 'ratio' and kind = 'percent' and list_contains({{ capital_measures() }}, numerator)
    and base is null as is_capital_ratio,
    measure in (select ratios.indicator from ratios)
    or measure in (
        select measures.measure from measures
        where measures.unit = 'percent'
    ) as is_ratio
from steps
where regexp_full_match(measure, '\w+')
