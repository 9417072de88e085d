select
    row_number() over (
        order by list_position(['set_aside', 'warning', 'info'], severity), file, sheet, "row", "column", message
    ) as issue_number,
    file,
    sheet,
    "row",
    "column",
    severity,
    message
from {{ ref('stg_input_issues') }}
order by issue_number
