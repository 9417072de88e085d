with

reports as (select * from {{ ref('int_bank_reports') }}),

-- Each measure that shows whether a kind of capital is negative: the amount itself, or its ratio to assets or risk.
witnesses as (

    select
        measure,
        numerator as capital
    from {{ ref('int_formulas') }}
    where is_capital_ratio
    union
    select
        unnest({{ capital_measures() }}) as measure,
        unnest({{ capital_measures() }}) as capital

)

select
    reports.report_number,
    witnesses.capital,
    min(figures.value) < 0 as is_negative
from {{ ref('bank_figures') }} as figures
inner join witnesses on figures.measure = witnesses.measure
inner join reports on figures.bank_id = reports.bank_id and figures.period = reports.period
group by all
