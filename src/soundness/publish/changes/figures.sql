-- tracked_table stands for bank_figures or country_series, and entity for its first key column.
select
    $run_id as run_id,
    if(opened.value is null, 'withdrawn_figure', 'revised_figure') as kind,
    closed.entity,
    closed.period,
    closed.measure as item,
    closed.period as previous_period,
    format('{:.12g}', closed.value) as old_value,
    format('{:.12g}', opened.value) as new_value
from history.tracked_table as closed
left join (from history.tracked_table where opened_by = $run_id) as opened using (entity, period, measure)
where closed.closed_by = $run_id
