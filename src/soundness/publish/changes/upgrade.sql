-- Format 1 kept no requirements and fewer ratings, so on the first night after it the whole past looks new. Of the
-- periods that it covered, only a revised rating is news, or a report for which a figure came in tonight. A measure
-- that was never read before is no such figure.
delete from history.changes as changes
where
    changes.run_id = $run_id
    and changes.kind in ('new_breach', 'downgrade', 'upgrade')
    and changes.previous_period is distinct from changes.period
    and exists (
        from history.bank_figures as known
        where known.opened_by != $run_id and known.bank_id = changes.bank_id and known.period >= changes.period
    )
    and not exists (
        from history.bank_figures as filed
        where
            filed.opened_by = $run_id and filed.bank_id = changes.bank_id and filed.period = changes.period
            and filed.measure in (select measure from history.bank_figures where opened_by != $run_id)
    )
