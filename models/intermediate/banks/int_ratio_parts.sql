with

formulas as (select * from {{ ref('ratio_formulas') }}),

amounts as not materialized (select * from {{ ref('int_bank_amounts') }}),

sides as (

    select
        indicator,
        preference,
        kind,
        true as is_numerator,
        numerator as side
    from formulas
    union all
    select
        indicator,
        preference,
        kind,
        false as is_numerator,
        denominator as side
    from formulas

),

written_terms as (

    select
        *,
        unnest(regexp_extract_all(side, '-?\s*\w+')) as term
    from sides

),

-- A formula with an amount that no bank reports is dropped before the large join.
terms as (

    select
        indicator,
        preference,
        is_numerator,
        regexp_extract(term, '\w+') as measure,
        if(term like '-%', -1, 1) as sign,
        kind = 'yearly_growth' and not is_numerator as is_from_a_year_earlier,
        count(*) over formula as term_count
    from written_terms
    window formula as (partition by indicator, preference)
    qualify bool_and(regexp_extract(term, '\w+') in (select amounts.measure from amounts)) over formula

),

summed as (

    select
        amounts.bank_id,
        if(terms.is_from_a_year_earlier, {{ quarters_after('amounts.period', 4) }}, amounts.period) as period,
        terms.indicator,
        terms.preference,
        sum(terms.sign * amounts.value) filter (where terms.is_numerator) as numerator,
        sum(terms.sign * amounts.value) filter (where not terms.is_numerator) as denominator
    from amounts
    inner join terms on amounts.measure = terms.measure
    group by all
    having count(*) = max(terms.term_count)

)

select
    summed.*,
    formulas.kind,
    formulas.numerator || ' over ' || formulas.denominator
    || if(formulas.kind = 'yearly_growth', ' a year earlier', '') as formula
from summed
anti join summed as better
    on summed.bank_id = better.bank_id and summed.period = better.period
        and summed.indicator = better.indicator and summed.preference > better.preference
inner join formulas on summed.indicator = formulas.indicator and summed.preference = formulas.preference
