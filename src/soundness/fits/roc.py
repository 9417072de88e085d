"""A ROC curve as a nested column."""

from soundness.fits.tables import INTEGER, NUMBER, Row, columns, nested
from soundness.stats.signal_metrics import Roc

ROC_POINTS = nested({"point": INTEGER} | columns(NUMBER, "threshold fpr tpr"))


def roc_points(roc: Roc) -> list[Row]:
    return [
        {"point": number, "threshold": threshold, "fpr": fpr, "tpr": tpr}
        for number, (threshold, fpr, tpr) in enumerate(roc.points())
    ]
