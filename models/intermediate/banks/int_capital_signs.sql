with

reports as (select * from {{ ref('int_bank_reports') }}),

-- A kind of capital shows its sign in its amount, and in its ratio to assets or risk.
ratios as (

    select distinct
        measure,
        numerator as capital
    from {{ ref('int_formulas') }}
    where is_capital_ratio

),

figures as (

    select
        reports.report_number,
        ratios.capital,
        figures.value
    from {{ ref('bank_figures') }} as figures
    inner join ratios on figures.measure = ratios.measure
    inner join reports on figures.bank_id = reports.bank_id and figures.period = reports.period

    union all

    select
        report_number,
        measure as capital,
        value
    from {{ ref('int_bank_amounts') }}
    where list_contains({{ capital_measures() }}, measure)

)

select
    report_number,
    capital,
    min(value) < 0 as is_negative
from figures
group by all
