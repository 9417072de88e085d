"""What intake can tell a downloader before a file enters the data folder."""

from pathlib import Path

from soundness.intake.files import read_file
from soundness.intake.formats.limits import FILE_BYTES
from soundness.intake.issues import ERROR
from soundness.intake.methodology.catalogue import Catalogue
from soundness.intake.methodology.seeds import read_methodology

__all__ = ["FILE_BYTES", "Trial"]


class Trial:
    """Reads the seeds once, for all the files of a download."""

    def __init__(self, data: Path) -> None:
        self._seeds = read_methodology(None).seeds
        self._aliases = read_methodology(data).seeds.get("aliases") or self._seeds["aliases"]

    def codes_of(self, publisher: str) -> list[str]:
        """The publisher's codes that the catalogue can use, so that a new alias is downloaded too."""
        return list(dict.fromkeys(row["code"].split("=")[0] for row in self._aliases if row["publisher"] == publisher))

    def problem_in(self, path: Path, input: str, name: str) -> str | None:
        """Why the file would give no figures under this name."""
        catalogue = Catalogue(self._seeds, f"{input}/{name}", input.split("_")[0])
        tables = read_file(path, input, "", catalogue, max_share=1.0)
        errors = [issue["message"] for issue in tables["issues"].to_pylist() if issue["severity"] == ERROR]
        if errors:
            return str(errors[0])
        return None if any(tables["accounts"]["values_loaded"].to_pylist()) else "It has no figures."
