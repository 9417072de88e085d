select
    peer_group,
    validation,
    pairs,
    distressed as distressed_accuracy,
    healthy as healthy_accuracy,
    total as total_accuracy
from {{ fit_output(
    'fit_failure_models', 'accuracy',
    peer_group='varchar', validation='varchar', pairs='bigint', distressed='double', healthy='double', total='double'
) }}
order by peer_group, validation
