"""What intake can tell a downloader before a file enters the data folder."""

from pathlib import Path

from soundness.intake.files import Source, read_files
from soundness.intake.formats.limits import FILE_BYTES
from soundness.intake.issues import ERROR, refusal
from soundness.intake.methodology.catalogue import Catalogue
from soundness.intake.methodology.seeds import read_methodology
from soundness.outcomes import Outcome, Stop

__all__ = ["FILE_BYTES", "Trial"]


class Trial:
    """Reads the methodology once, for all the files of a download."""

    def __init__(self, data: Path) -> None:
        methodology = read_methodology(data)
        if message := refusal(methodology.issues):
            raise Stop(Outcome.BAD_INPUT, message)
        # Settings may skip or filter a file, which is no reason not to download it.
        seeds = methodology.seeds | {"file_settings": []}
        self._catalogues = {level: Catalogue(seeds, level) for level in ("bank", "country")}
        shipped = read_methodology(None).seeds["aliases"]
        self._own_aliases = [row for row in seeds["aliases"] if row not in shipped]
        self._mapped = [
            row["column"] for row in seeds["column_mappings"] if row["measure"] in self._catalogues["country"].measures
        ]

    def codes_of(self, publisher: str) -> list[str]:
        """The publisher's codes that the catalogue can use, so that a new alias is downloaded too."""
        return list(dict.fromkeys(row["code"].split("=")[0] for row in self._catalogues["bank"].aliases_of(publisher)))

    def own_codes_of(self, publisher: str) -> list[str]:
        return [row["code"] for row in self._own_aliases if row["publisher"] == publisher]

    def mapped_codes(self) -> list[str]:
        """Whose they are, the mappings do not say."""
        return self._mapped

    def problem_in(self, path: Path, input: str, name: str) -> str | None:
        """Why the file would give no figures under this name."""
        catalogue = self._catalogues[input.split("_")[0]].for_file(f"{input}/{name}")
        (tables,) = read_files([Source(path, "", catalogue)], input, max_share=1.0)
        errors = [issue["message"] for issue in tables["issues"].to_pylist() if issue["severity"] == ERROR]
        if errors:
            return str(errors[0])
        return None if any(tables["accounts"]["values_loaded"].to_pylist()) else "It has no figures."
