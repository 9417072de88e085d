import pandas as pd

from soundness.simulate.folder import write_folder


def test_late_and_partial_filers_are_holes_in_the_same_panel(tmp_path):
    def panel(name, *holes):
        write_folder(tmp_path / name, 1, 50, 12, 1, *holes)
        return pd.read_csv(tmp_path / name / "bank_figures" / "simulated.csv", index_col=["bank_id", "period"])

    whole, holed = panel("whole"), panel("holed", 0.3, 0.2)
    assert set(whole.index.difference(holed.index).get_level_values("period")) == {"2025Q3", "2025Q4"}
    assert 0.1 < holed.equity.isna().mean() < 0.3
    assert ((holed == whole.loc[holed.index]) | holed.isna()).all(axis=None)
