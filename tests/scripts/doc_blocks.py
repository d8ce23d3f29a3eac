"""Reads the code blocks of a page, and does what they say in a folder of the page's own."""

import os
import re
import shlex
import shutil
import subprocess
import textwrap
from dataclasses import dataclass
from pathlib import Path

ADVICE = """Mend the page, or see "The docs are tested" in CONTRIBUTING.md. In short: `...` stands for
output that is left out, and a line above a block can say <!-- not run: WHY --> or <!-- file: NAME -->."""

# These change the machine or need the whole source tree. CI runs them in earnest.
BUILDERS = re.compile(
    r"sudo|apt-get|pip|cmake|ninja|ctest|cc|npm|code|git|python3?|\.ci/run|scripts/(?!run$).*|build/bin/(?!swarf$).*"
)
# These are safe to run. Any other program fails the test, so that no page can run one by accident.
TOOLS = re.compile(
    r"swarf|build/bin/swarf|scripts/run|printf|echo|cat|cd|cp|mv|mkdir|ls|find|sed|grep|head|export"
)
# A pipe into one of these is left out where it is not installed.
OPTIONAL = ("jsonschema", "jq")
RULE_TEXT = re.compile(
    r"(\s*//.*\n)*\s*((feature|check|annotate) \w+ \"|(predicate|let|table|override|pack|needs) \w)"
)
PROMPT = re.compile(r"(?:swarf|  \.\.\.)> ?(.*)")
QUESTION = re.compile(r"(.*(?:\[y/N\]|\(none to skip\):)) (.+)")
# The real one would build the program first.
RUN_SCRIPT = '#!/bin/sh\n[ $# = 0 ] && set -- recognize examples/case_study_1.step\nexec swarf "$@"\n'
SOME_RULE = 'feature land "Land" {\n  on external\n  F1 cylinder\n  example (10, 30) (10, 0)\n}\n'


@dataclass
class Block:
    line: int
    language: str
    mark: str  # The text of an HTML comment right above it.
    text: str


class Mismatch(Exception):
    """A block does not do what it shows."""


def blocks_of(page: str) -> list[Block]:
    pattern = r"(?m)^(?: *<!-- (.*?) -->\n+)?( *)```(\w*)\n((?:.*\n)*?)\2```$"
    return [
        Block(page.count("\n", 0, found.start(2)) + 1, found[3], found[1] or "", textwrap.dedent(found[4]))
        for found in re.finditer(pattern, page)
    ]


def is_whole(command: str) -> bool:
    if document := re.search(r"<<-?\s*['\"]?(\w+)", command):
        return command.endswith("\n" + document[1])
    try:
        words = shlex.split(command, comments=True)
    except ValueError:  # An open quote, or a backslash at the end.
        return False
    return not words or words[-1] not in ("|", "&&")


def steps_of(block: Block) -> list[tuple[str, list[str] | None]]:
    """Each command, with the lines that are shown after it."""
    lines = block.text.splitlines()
    if lines and PROMPT.fullmatch(lines[0]):
        return [("swarf repl", lines)]
    steps: list[tuple[str, list[str] | None]] = []
    for line in lines:
        if steps and not is_whole(steps[-1][0]):
            steps[-1] = (steps[-1][0] + "\n" + line, steps[-1][1])
        elif block.language != "console":
            if line.strip() and not line.startswith("#"):
                steps.append((line, None))
        elif line.startswith("$ "):
            steps.append((line[2:], []))
        elif steps and (shown := steps[-1][1]) is not None:
            shown.append(line)
        else:
            raise Mismatch("a `console` block starts with `$ ` and a command")
    return steps


def split_dialogue(shown: list[str]) -> tuple[str, list[str]]:
    """What is typed at the shell, and what it prints when that comes from a pipe."""
    typed, printed = "", []
    for line in shown:
        if prompt := PROMPT.fullmatch(line):
            typed += prompt[1] + "\n"
        elif question := QUESTION.fullmatch(line):
            typed += question[2] + "\n"
            printed.append(question[1])
        else:
            printed.append(line)
    return typed, [*printed, "..."] if typed else printed


def fits(shown: list[str], output: str) -> bool:
    lines = "\n".join(shown).strip("\n").splitlines()
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line.rstrip()) + r"\n" for line in lines
    )
    printed = "".join(line.rstrip() + "\n" for line in output.strip("\n").splitlines())
    return re.fullmatch(pattern, printed) is not None


def program_of(command: str) -> str:
    return next((word for word in command.split() if not re.match(r"\w+=", word)), "export")


class Reader:
    """Someone who follows one page from the top, in a clone with a built program and an empty library."""

    def __init__(self, source: Path, program: Path, folder: Path) -> None:
        self.source, self.folder = source, folder
        self.rule_text = SOME_RULE  # The page's latest.
        self.settings = ""  # Its `cd` and `export` commands so far.
        self.done = 0
        for name in ("examples", "schema", "stdlib-rules"):
            shutil.copytree(source / name, folder / name)
        shutil.copy(source / "examples/case_study_2.step", folder / "shaft.step")
        for name in ("parts", "shafts", "inbox"):
            (folder / name).mkdir()
            shutil.copy(folder / "shaft.step", folder / name)
        for name in ("build/bin", "scripts"):
            (folder / name).mkdir(parents=True)
        (folder / "build/bin/swarf").symlink_to(program)
        (folder / "scripts/run").write_text(RUN_SCRIPT)
        (folder / "scripts/run").chmod(0o755)
        self.has_module = "SWARF_OCCT_MODULE" in os.environ or any(
            program.parents[1].glob("lib/*swarf-occt*")
        )
        self.environment = {
            **os.environ,
            "PATH": f"{folder}/build/bin:{os.environ['PATH']}",
            "SWARF_HOME": str(folder / ".library"),
            "BROWSER": "true",
            "VISUAL": "false",
        }

    def follow(self, block: Block) -> None:
        """Raises `Mismatch`."""
        if block.mark.startswith("not run: "):
            return
        name = block.mark.removeprefix("file: ") if block.mark.startswith("file: ") else ""
        if name:
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(block.text)
        if block.language in ("sh", "bash", "shell", "console") or PROMPT.match(block.text):
            self.run_commands(block)
        elif block.language in ("", "rules", "swarf") and RULE_TEXT.match(block.text):
            self.rule_text = block.text
            if not name:
                (self.folder / ".block.rules").write_text(block.text)
            self.run("swarf test " + shlex.quote(str(self.folder / (name or ".block.rules"))), None)
        elif re.match(r"(counter)?example ", block.text):
            rule = f'feature some "Some" {{\n{block.text}}}\n'
            self.run(f"printf %s {shlex.quote(rule)} | swarf fmt -", None)

    def run_commands(self, block: Block) -> None:
        steps = steps_of(block)
        programs = [program_of(command) for command, _ in steps]
        for program in programs:
            if not BUILDERS.fullmatch(program) and not TOOLS.fullmatch(program):
                raise Mismatch(f"this test does not run `{program}`; if it is safe to, add it to TOOLS")
            if program.startswith(("scripts/", ".ci/")) and not (self.source / program).exists():
                raise Mismatch(f"there is no {program}")
        builds = any(BUILDERS.fullmatch(program) for program in programs)
        for (command, shown), program in zip(steps, programs, strict=True):
            if builds and not program.endswith(("swarf", "scripts/run")):
                continue
            if program in ("cd", "export"):
                self.settings += command + "\n"
            elif self.has_module or not re.search(r"--format (html|step)", command):
                self.run(command, shown)

    def supply_rule_files(self, command: str) -> None:
        """A rule file that a command reads, and that the page has not made, has the page's latest rule."""
        for before, name in re.findall(r"(\S+) +(?=([\w-]+\.rules)\b)", command):
            if before not in ("--into", "-o", ">", "'save") and not (self.folder / name).exists():
                (self.folder / name).write_text(self.rule_text)

    def run(self, command: str, shown: list[str] | None) -> None:
        self.supply_rule_files(command)
        for tool in OPTIONAL:
            if shutil.which(tool) is None:
                command = re.sub(rf"\| *{tool} .*", "", command)
        typed, expected = split_dialogue(shown or [])
        run = subprocess.run(
            ["bash", "-o", "pipefail", "-c", self.settings + command],
            cwd=self.folder,
            env=self.environment,
            input=typed,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=120,
        )
        self.done += 1
        fails = "# fails" in command or any(re.search(r"\berror:|[1-9]\d* failed", line) for line in expected)
        if run.returncode != (1 if fails else 0):
            raise Mismatch(f"`{command}` exits with {run.returncode}:\n{run.stdout[-2000:]}")
        if expected and not fits(expected, run.stdout):
            good = max(n for n in range(len(expected) + 1) if fits([*expected[:n], "..."], run.stdout))
            if good == len(expected):
                raise Mismatch(f"`{command}` prints more than is shown. It ends:\n{run.stdout[-500:]}")
            raise Mismatch(
                f"`{command}` does not print this line:\n{expected[good]}\nIt prints:\n{run.stdout}"
            )


def faults_of(page: str, name: str, reader: Reader) -> list[str]:
    faults = []
    for block in blocks_of(page):
        try:
            reader.follow(block)
        except Mismatch as mismatch:
            faults.append(f"{name}:{block.line}: {mismatch}")
    return faults
