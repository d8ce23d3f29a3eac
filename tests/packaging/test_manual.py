"""The manual page and the completion scripts, against what the program's help says."""

import os
import pty
import re
import select
import subprocess

import pytest


def usage(program, words):
    """The flags and the subcommands in a command's help."""
    text = subprocess.check_output([program, *words, "--help"], text=True)
    options, _, commands = text.partition("\nCommands:")
    flags = {flag for names in re.findall(r"^  (-\S+)", options, re.MULTILINE) for flag in names.split(",")}
    return flags, re.findall(r"^  (\w+)", commands, re.MULTILINE)


@pytest.fixture(scope="module")
def commands(program):
    found, waiting = {}, [()]
    while waiting:
        words = waiting.pop()
        found[words] = usage(program, words)
        waiting += [(*words, name) for name in found[words][1]]
    assert "--sign" in found["pack", "build"][0]
    return found


@pytest.fixture
def generated(program, tmp_path):
    def write(kind, name):
        subprocess.run([program, "generate", kind, "-o", tmp_path / name], check=True)
        return tmp_path / name

    return write


def test_the_manual_has_every_command_and_flag_and_no_fault(commands, generated):
    run = subprocess.run(
        ["groff", "-man", "-ww", "-Tascii", "-P-cbou", generated("man", "swarf.1")],
        capture_output=True,
        text=True,
    )
    assert (run.returncode, run.stderr) == (0, "")
    sections = re.split(r"^   (?=swarf )", run.stdout, flags=re.MULTILINE)
    for words, (flags, _) in commands.items():
        section = next(
            each for each in sections if not words or each.split()[1 : len(words) + 1] == list(words)
        )
        assert flags - {"-h", "--help"} <= set(re.findall(r"-[-\w]+", section))


def test_bash_offers_every_command_flag_and_choice(commands, generated):
    script = 'source "$0"; COMP_WORDS=(swarf "$@"); COMP_CWORD=$#; _swarf; echo "${COMPREPLY[@]}"'
    file = generated("bash", "swarf")

    def offered(*words):
        return subprocess.check_output(["bash", "-c", script, file, *words], text=True).split()

    for words, (flags, subcommands) in commands.items():
        assert set(offered(*words, "-")) == flags
        assert not subcommands or offered(*words, "") == subcommands
    assert offered("recognize", "a.step", "--format", "js") == ["json", "jsonl"]
    assert offered("recognize", "--format", "=", "js") == ["json", "jsonl"]
    assert offered("recognize", "") == []  # Bash then offers files.


def test_zsh_completes_at_a_terminal(generated, tmp_path):
    generated("zsh", "_swarf")
    (tmp_path / "shaft.step").touch()
    (tmp_path / ".zshrc").write_text(
        'fpath=($PWD $fpath); autoload compinit; compinit -u -D; swarf() { print -r -- "<$*>" >> typed }'
    )
    lines = {
        "recog\tsha\t--forma\tcs\t": "<recognize shaft.step --format=csv>",
        "pack inst\t--allow-uns\t": "<pack install --allow-unsigned>",
        "generate z\t": "<generate zsh>",
    }
    ours, theirs = pty.openpty()
    environment = os.environ | {"ZDOTDIR": str(tmp_path), "TERM": "vt100"}
    with subprocess.Popen(
        ["setsid", "-cw", "zsh", "-di"],
        stdin=theirs,
        stdout=theirs,
        stderr=theirs,
        cwd=tmp_path,
        env=environment,
    ) as shell:
        try:
            for line in [*(f"swarf {line}" for line in lines), "exit"]:
                seen = b""
                while b"\x1b[?2004h" not in seen:  # The line editor is ready.
                    assert select.select([ours], [], [], 120)[0], seen
                    seen += os.read(ours, 4096)
                os.write(ours, f"{line}\n".encode())
            shell.wait(60)
        finally:
            shell.kill()
    assert (tmp_path / "typed").read_text().splitlines() == list(lines.values())
