with

terms as (

    select * from {{ ref('failure_features') }}

    union all by name

    select distinct
        'reference' as model,
        feature,
        measure,
        transform,
        stand_in,
        'bank' as level
    from {{ ref('reference_scorecard') }}
    where measure is not null

    union all by name

    select
        'capital_ratio' as model,
        peer_group,
        1 as position,
        indicator as feature,
        indicator as measure,
        'level' as transform,
        'bank' as level
    from {{ ref('int_capital_measures') }}

)

-- Features that two models define alike share a column of values.
select
    *,
    cast(dense_rank() over (order by level, measure, transform, stand_in) as smallint) as column_number
from terms
