{# Where no bank gives its size, each has a weight of 1, and there are no assets to take a share of. #}
{% set assets = 'if(bool_and(sector_weight = 1), null, nullif(fsum(sector_weight), 0))' %}

with

banks as (select * from {{ ref('int_stressed_sectors') }})

select
    scenario,
    country,
    mode(period order by period) as period,
    count(*) as banks,
    count(*) filter (where is_tested) as tested_banks,
    count(*) filter (where is_failing is null) as untested_banks,
    -- Where nothing is known, no bank is known to fail, which is not to say that none does.
    if(count(is_failing) = 0, null, count(*) filter (where is_failing)) as failing_banks,
    if(count(is_illiquid) = 0, null, count(*) filter (where is_illiquid)) as illiquid_banks,
    count(*) filter (where was_below_minimum) as banks_below_minimum_before,
    if(count(is_failing) = 0, null, fsum(if(is_failing, sector_weight, 0)) / {{ assets }}) as failing_asset_share,
    fsum(if(is_failing is null, sector_weight, 0)) / {{ assets }} as untested_asset_share,
    fsum(loss * sector_rate) as loss,
    if(
        bool_or(is_below_minimum) and not bool_or(shortfall * sector_rate > 0), null, fsum(shortfall * sector_rate)
    ) as shortfall,
    max(sector_currency) as currency,
    count(*) filter (where is_below_minimum and shortfall * sector_rate is null) as banks_not_in_shortfall,
    count(*) filter (where sector_rate is null) as unconverted_banks,
    {% for ratio, short in (('capital_adequacy_ratio', 'capital'), ('leverage_ratio', 'leverage')) %}
        {% for column in (ratio ~ '_before', ratio) %}
            fsum({{ column }} * {{ short }}_weight) / fsum({{ short }}_weight) as {{ column }},
        {% endfor %}
        fsum(if({{ short }}_weight is null, 0, sector_weight)) / nullif(fsum(sector_weight), 0)
            as {{ short }}_coverage,
    {% endfor %}
    min(figures_period) filter (where is_failing is not null) as figures_period,
    coalesce(bool_or(has_doubtful_input) filter (where is_failing is not null), false) as has_doubtful_input,
    bool_or(is_simulated) as is_simulated
from banks
group by scenario, country
order by scenario, country
