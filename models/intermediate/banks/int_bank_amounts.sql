{{ config(materialized='view') }}

with

figures as (select * from {{ ref('bank_figures') }}),

measures as (select * from {{ ref('measures') }}),

flows as (select * from {{ ref('int_bank_flows') }})

select
    figures.bank_id,
    figures.period,
    figures.measure,
    figures.value
from figures
inner join measures on figures.measure = measures.measure
where measures.quarterly_rule in ('last', 'mean') and measures.unit in ('amount', 'count')

union all

select
    bank_id,
    period,
    measure,
    value
from flows
