"""What swarf raises."""

from collections.abc import Iterable
from typing import Any, NamedTuple


class Diagnostic(NamedTuple):
    """An error or a warning about rule text. `rendered` is all of it, with the line and a caret."""

    error: bool
    code: str
    file: str
    line: int
    column: int
    message: str
    hint: str
    rendered: str


class Error(Exception):
    """Input that swarf refuses. The message names the file, the place and the cause."""


class Cancelled(Error):
    """The `cancelled` option has asked for the work to stop."""


class RuleError(Error):
    """Rules that do not compile."""

    def __init__(self, message: str, diagnostics: Iterable[Iterable[Any]] = ()) -> None:
        super().__init__(message)
        self.diagnostics = [Diagnostic(*fields) for fields in diagnostics]
