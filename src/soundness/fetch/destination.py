"""The data folder that a download fills. A file is replaced only by a whole, readable one."""

from pathlib import Path

from soundness.intake.trial import Trial
from soundness.outcomes import Outcome, Stop


class Destination(Trial):
    def __init__(self, data: Path) -> None:
        super().__init__(data)
        self._data = data

    def save(self, content: bytes, input: str, name: str) -> Path:
        """Puts the file in place only if intake finds figures in it."""
        path = self._data / input / name
        draft = path.with_name(f".{name}.part")
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(content)
            if problem := self.problem_in(draft, input, name):
                raise Stop(
                    Outcome.FAILED, f"The download for {path} is not usable, so the file is unchanged. {problem}"
                )
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
        return path
