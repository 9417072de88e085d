with

samples as (select * from {{ ref('int_failure_samples') }}),

pairs as (select * from {{ ref('failure_matched_pairs') }}),

banks as (select * from {{ ref('banks') }}),

paired as (

    select
        bank_id,
        period
    from pairs
    union all
    select
        healthy_bank_id as bank_id,
        period
    from pairs

)

-- What the fits need to know of each report, without text that would be costly to hand to Python.
select
    samples.report_number,
    samples.bank_number,
    samples.peer_group,
    cast({{ quarter_number('samples.period') }} - 1 as smallint) as quarter_number,
    coalesce(samples.will_fail, false) as will_fail,
    samples.is_closed,
    coalesce(samples.sample = 'training', false) as is_training,
    coalesce(samples.sample = 'out_of_time', false) as is_out_of_time,
    paired.bank_id is not null as is_paired,
    banks.is_current and samples.period >= {{ quarters_after('banks.last_period', -1) }} as is_recent
from samples
inner join banks on samples.bank_id = banks.bank_id
left join paired on samples.bank_id = paired.bank_id and samples.period = paired.period
order by samples.report_number
