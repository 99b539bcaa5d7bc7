"""What a run raises, and warns of."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import Results


class StudyError(Exception):
    """Why a study cannot be run, where, and how to mend it.

    If a Python provider raised an exception, that is the `__cause__`.
    """

    message: str
    help: str | None
    file: Path | None
    line: int | None

    def __init__(
        self,
        message: str,
        help: str | None = None,
        file: str | None = None,
        line: int | None = None,
        text: str | None = None,
    ) -> None:
        super().__init__(message, help, file, line, text)
        self.message = message
        self.help = help
        self.file = Path(file) if file else None
        self.line = line
        self._text = text or message

    def __str__(self) -> str:
        return self._text.removeprefix("error: ")


class VariantsFailed(StudyError):
    """Some variants lack results, as when a model fails. `results` has all the rest, and the `failures`."""

    results: "Results"


class StudyWarning(UserWarning):
    """A result may be wrong or misread."""
