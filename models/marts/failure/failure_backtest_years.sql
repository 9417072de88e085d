with

years as (

    select
        peer_group,
        unnest(years, max_depth := 2)
    from {{ ref('fit_failure_backtest') }}

)

select * exclude (auroc_sd, recall_top_1, recall_top_5) from years
order by peer_group, model, horizon_quarters, year
