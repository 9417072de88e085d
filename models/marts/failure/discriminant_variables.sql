select
    peer_group,
    term,
    distressed_mean,
    healthy_mean,
    mean_ratio,
    coefficient is not null as is_selected,
    standardised as standardised_coefficient,
    coefficient,
    p_value,
    tolerance
from {{ fit_output(
    'fit_failure_models', 'variables',
    peer_group='varchar', term='varchar', distressed_mean='double', healthy_mean='double', mean_ratio='double',
    coefficient='double', standardised='double', p_value='double', tolerance='double'
) }}
order by peer_group, term
