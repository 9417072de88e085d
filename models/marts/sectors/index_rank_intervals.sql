with

draws as (select * from {{ ref('fit_rank_intervals') }}),

indices as (select * from {{ ref('composite_indices') }}),

shifts as (

    select
        index_name,
        country,
        period,
        arg_min(indicator, (-abs(rank_shift), indicator)) as hangs_on,
        arg_min(rank_without, (-abs(rank_shift), indicator)) as rank_without_it
    from {{ ref('index_leave_one_out') }}
    where rank_shift != 0
    group by all

)

select
    indices.index_name,
    indices.country,
    indices.period,
    indices.index_rank,
    draws.best_rank,
    draws.median_rank,
    draws.worst_rank,
    shifts.hangs_on,
    shifts.rank_without_it
from indices
inner join draws using (index_name, country, period)
left join shifts using (index_name, country, period)
order by indices.index_name, indices.country, indices.period
