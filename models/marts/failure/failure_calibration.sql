with

scores as (
    select * from {{ ref('failure_scores') }}
    where sample is not null and probability is not null
),

banks as (select * from {{ ref('banks') }})

select
    banks.peer_group,
    scores.model,
    scores.sample,
    cast(case
        {% for floor in (0.3, 0.1, 0.03, 0.01, 0.003, 0.001) %}
            when scores.probability >= {{ floor }} then {{ floor }}
        {% endfor %}
        else 0
    end as double) as probability_from,
    count(*) as observations,
    count(*) filter (where scores.will_fail) as events,
    round(avg(scores.probability), 12) as mean_probability,
    events / observations as failure_rate
from scores
inner join banks on scores.bank_id = banks.bank_id
group by 1, 2, 3, 4
order by 1, 2, 3, 4
