"""Holds a scorer's last line, `name=value ...`, against floors."""

import subprocess


def shortfalls(command, floors, ceilings=()):
    """The figures that are under their floor. Those named in `ceilings` must not be over it instead."""
    output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    figures = dict(word.split("=") for word in output.splitlines()[-1].split())
    return [
        f"{name} is {figures[name]}, against {bound}"
        for name, bound in floors.items()
        if (float(figures[name]) > bound if name in ceilings else float(figures[name]) < bound)
    ]
