select
    country,
    measure,
    "filter" as method,
    length as length_quarters,
    len(periods) as quarters_observed
from {{ fit_output(
    'fit_cycles', 'cycles', country='varchar', measure='varchar', filter='varchar', length='double', periods='date[]'
) }}
order by country, measure, method
