"""Usage: release.py BUILD_FOLDER RELEASE_FOLDER

Records what a release offers, from a build of its commit: its interface, a signed pack and a library made
from RELEASE_FOLDER/acme.shop, and what the folder's programs print. Nothing in the folder changes afterwards.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PROGRAMS = ("program.cpp", "program.c", "program.py", "program.sh")


def run(build, folder, *words, home="no-library"):
    paths = {"PATH": f"{build}/bin:{os.environ['PATH']}", "PYTHONPATH": f"{build}/python", "SWARF_HOME": home}
    result = subprocess.run(
        list(map(str, words)), cwd=folder, env=os.environ | paths, capture_output=True, text=True
    )
    assert result.returncode == 0, f"{words}: {result.stdout}{result.stderr}"
    return result.stdout


def source_of(build):
    return Path(re.search(r"swarf_SOURCE_DIR:STATIC=(.*)", (build / "CMakeCache.txt").read_text())[1])


def output_of(program, build, scratch):
    """Builds one of a release's programs against this build, and runs it on a copy of the stored files."""
    folder = shutil.copytree(program.parent, scratch / "work")
    (folder / "examples").symlink_to(SOURCE / "examples")
    include = f"-I{source_of(build)}/engine/include"
    if program.suffix == ".cpp":
        libraries = [build / "engine/libswarf.a", "-lfmt", "-lsqlite3", "-lsodium", "-lz"]
        run(build, folder, os.environ.get("CXX", "c++"), "-std=c++20", include, program, *libraries)
    elif program.suffix == ".c":
        run(build, folder, "cc", include, program, f"-L{build}/lib", f"-Wl,-rpath,{build}/lib", "-lswarf_c")
    command = {".py": [sys.executable, program], ".sh": ["sh", program]}.get(program.suffix, ["./a.out"])
    return run(build, folder, *command)


def keys_of(value, path):
    if isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            if key != "params":
                yield from keys_of(item, f"{path}.{key}")
    elif isinstance(value, list):
        for item in value:
            yield from keys_of(item, path)


def flags_of(swarf, command):
    text = swarf(*command, "--help")
    yield from (
        " ".join([*command, flag]) for flag in re.findall(r"(?m)(?:^  |(?<=^  -\w),)(--?[\w-]+)", text)
    )
    for name in re.findall(r"(?m)^  ([a-z]+) ", text.partition("ommands:")[2].partition("\n\n")[0]):
        yield from flags_of(swarf, [*command, name])


def interface_of(build):
    """A sorted line for each thing that a program or a rule file can name."""

    def swarf(*words):
        return run(build, SOURCE, "swarf", *words)

    lines = {f"flag {flag}" for flag in flags_of(swarf, [])}
    for fact in json.loads(swarf("rules", "--facts", "--format", "json"))["facts"]:
        lines.add(f"fact {fact['name']}({', '.join(fact['arguments'])}): {fact['result']}")
    for rule in json.loads(swarf("rules", "--format", "json"))["rules"]:
        lines.update([f"pack {rule['pack']}", f"type {rule['type']}: {rule['family']}"])
        lines.update(f"parameter {rule['type']}.{name}" for name in rule["params"])
    for file in source_of(build).glob("stdlib-rules/*/*.rules"):
        names = re.findall(r"(?m)^(?:let|predicate|table) (\w+)", file.read_text())
        lines.update(f"definition {file.parent.name} {name}" for name in names)
    lines.update(
        f"json {key}" for key in keys_of(json.loads(swarf("recognize", "examples", "--format", "json")), "")
    )
    header = swarf("recognize", "examples/one_pocket.step", "--format", "csv").splitlines()[0]
    lines.update(f"csv {number:02} {name}" for number, name in enumerate(header.split(",")))
    symbols = run(build, SOURCE, "nm", "-D", "--defined-only", build / "lib/libswarf_c.so")
    lines.update(f"c {name}" for name in re.findall(r"\bswarf_\w+", symbols))
    names = run(build, SOURCE, sys.executable, "-c", "import swarf; print(*swarf.__all__)")
    lines.update(f"python {name}" for name in names.split())
    return sorted(lines)


def record(build, folder):
    pack = "acme.shop-1.0.0.swarfpack"
    for words in ("keygen acme", "build acme.shop --sign acme", "trust acme.pub", f"install {pack}"):
        run(build, folder, "swarf", "pack", *words.split(), home="home")
    (folder / "interface.txt").write_text("".join(f"{line}\n" for line in interface_of(build)))
    for name in PROGRAMS:
        with tempfile.TemporaryDirectory() as scratch:
            (folder / f"{name}.out").write_text(output_of(folder / name, build, Path(scratch)))


if __name__ == "__main__":
    record(*(Path(word).resolve() for word in sys.argv[1:]))
