"""Compiled rules, and the predicates that Python offers them."""

import inspect
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, NamedTuple

from . import _core
from .errors import Diagnostic
from .options import Path, encoded


class Call(NamedTuple):
    """The names of the part and the body that a predicate is asked about; empty for a rule's example."""

    file: str
    body: str


@dataclass(frozen=True)
class Predicate:
    """A function that rules call as they call a built-in fact.

    `arguments` and `result` are types of the rule language, such as "length", "text" or "face". With
    `takes_call`, the function gets a `Call` before its arguments. It must give the same answer each time.
    """

    name: str
    function: Callable[..., object]
    arguments: Sequence[str] = ()
    result: str = "condition"
    description: str = ""
    takes_call: bool = False

    def _answer(self, file: str, body: str, arguments: list[Any]) -> object:
        answer: Any = self.function(*([Call(file, body)] if self.takes_call else []), *arguments)
        if answer is None:
            return None
        if self.result == "condition":
            return bool(answer)
        try:
            if self.result in ("point", "direction"):
                x, y, z = map(float, answer)
                return x, y, z
            return str(answer) if self.result == "text" else float(answer)
        except (TypeError, ValueError) as error:
            raise TypeError(
                f"the predicate `{self.name}` gave {answer!r}, which is no {self.result}"
            ) from error


def predicate(
    function: Callable[..., object], *arguments: str, result: str = "condition", takes_call: bool = False
) -> Predicate:
    """A predicate with the function's own name and docstring: `predicate(in_stock, "length")`."""
    return Predicate(
        function.__name__, function, arguments, result, inspect.getdoc(function) or "", takes_call
    )


class RuleInfo(NamedTuple):
    """A loaded rule. `params` are the names of the sizes that it reports."""

    type: str
    name: str
    family: str
    on: str
    description: str
    pack: str
    file: str
    line: int
    priority: int
    params: list[str]


class ExampleResult(NamedTuple):
    """The outcome of an `example` or `counterexample` line. `failure` is empty if it passed."""

    type: str
    file: str
    line: int
    counterexample: bool
    failure: str


def default_library() -> str:
    """The folder in which the `swarf` command keeps installed packs."""
    return os.fsdecode(_core.default_library())


class Rules:
    """A compiled set of rules. It never changes, and threads may share it.

    `paths` are rule files, folders of them, pack files and names of packs. `texts` maps a name to rule text.
    `library` is a folder of installed packs, such as `default_library()`: with `installed` all its enabled
    packs are loaded, and without only those that `packs` names. Faulty rules raise `RuleError`.

    A pickle holds these arguments, so its paths are read again where it is loaded.
    """

    def __init__(
        self,
        *paths: Path,
        texts: Mapping[str, str] | None = None,
        packs: Iterable[str] = (),
        standard: bool = True,
        library: Path | None = None,
        installed: bool = True,
        predicates: Iterable[Predicate] = (),
        limits: Mapping[str, float] | None = None,
        defines: Mapping[str, str | float | bool] | None = None,
    ) -> None:
        texts, limits, predicates = dict(texts or {}), dict(limits or {}), tuple(predicates)
        defines = dict(defines or {})
        packs = [packs] if isinstance(packs, str) else list(packs)
        self._rebuild = partial(
            type(self), *paths, texts=texts, packs=packs, standard=standard, library=library,
            installed=installed, predicates=predicates, limits=limits, defines=defines,
        )  # fmt: skip
        self._sources = _core.Sources(standard, encoded(library or ""), installed, packs, limits)
        for path in paths:
            self._sources.add_path(encoded(path))
        for name, text in texts.items():
            self._sources.add_text(encoded(name), text)
        for name, value in defines.items():
            self._sources.define(name, str(value).lower() if isinstance(value, bool) else str(value))
        # The engine only borrows these.
        self._answers = [each._answer for each in predicates]
        for each, answer in zip(predicates, self._answers, strict=True):
            self._sources.add_predicate(each.name, each.arguments, each.result, each.description, answer)
        self._core = _core.Rules(self._sources)

    @property
    def warnings(self) -> list[Diagnostic]:
        return [Diagnostic(*fields) for fields in self._core.warnings()]

    def test(self) -> list[ExampleResult]:
        """Runs the examples of the rules that came from paths and texts."""
        return [ExampleResult(*fields) for fields in self._core.test()]

    def list(self) -> list[RuleInfo]:
        return [RuleInfo(*fields) for fields in self._core.infos()]

    def __reduce__(self) -> tuple[Callable[[], "Rules"], tuple[()]]:
        return self._rebuild, ()

    def __repr__(self) -> str:
        return f"<swarf.Rules: {len(self.list())} rules>"


@cache
def _standard() -> Rules:
    return Rules()


def or_standard(rules: Rules | None) -> Rules:
    if rules is not None and not isinstance(rules, Rules):
        raise TypeError(f"rules must be a swarf.Rules, not {type(rules).__name__}; try swarf.Rules(path)")
    return rules or _standard()
