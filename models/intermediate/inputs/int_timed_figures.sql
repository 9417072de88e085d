{{ config(materialized='view') }}

with

figures as not materialized (select * from {{ ref('stg_bank_figures') }}),

lengths as (select * from {{ ref('int_flow_lengths') }})

select * from figures
where measure not in (select lengths.measure from lengths)

union all

select
    figures.* replace (
        coalesce(lengths.frequency, figures.frequency) as frequency,
        if(lengths.frequency is null, figures.length_from, 'rhythm') as length_from
    )
from figures
left join lengths
    on figures.bank_id = lengths.bank_id and figures.measure = lengths.measure
        and {{ month_number('figures.period') }} = lengths.month_number
        and figures.length_from = if(lengths.is_dated, 'date', 'period')
where figures.measure in (select known.measure from lengths as known)
