{% set least = setting('warning_min_episodes', 'integer') %}

with

performance as (select * from {{ ref('warning_model_performance') }}),

shipped as (
    select map(list(item), list(value)) as record from {{ ref('reference_warning_model') }}
    where parameter = 'record'
),

-- The reference signal brings the record of its own backtest.
public_record as (

    select
        scored.*,
        'public_backtest' as sample,
        {% for name in ('episodes', 'episodes_signalled') -%}
            cast(shipped.record['{{ name }}'] as bigint) as {{ name }},
        {% endfor -%}
        {% for name in ('auroc', 'auroc_low', 'auroc_high', 'tpr', 'fpr', 'lead_quarters') -%}
            shipped.record['{{ name }}'] as {{ name }},
        {% endfor -%}
        shipped.record['false_alarms'] / shipped.record['alarms'] as false_share
    from (
        select distinct
            target,
            model
        from {{ ref('int_warning_scores') }}
        where model = 'reference'
    ) as scored
    cross join shipped
    where shipped.record['auroc'] is not null

),

evidence as (

    select
        *,
        false_alarms / nullif(alarms, 0) as false_share
    from performance
    union all by name
    select * from public_record

)

select
    *,
    -- The gap has nothing fitted but its threshold, so its training years are a fair test of its ranking.
    (sample != 'training' or model = 'credit_gap') and episodes >= {{ least }} and auroc_low is not null
    and tpr is not null as is_test,
    -- The widest test gives the verdict. The track record is that of the threshold in use, where it has one.
    list_position(['public_backtest', 'backtest', 'out_of_time', 'validation', 'training'], sample) as verdict_order,
    list_position(['out_of_time', 'public_backtest', 'backtest', 'validation', 'training'], sample) as record_order
from evidence
