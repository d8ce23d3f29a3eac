"""Pieces of HTML for a notebook's cell. Names from parts and rules stay text."""

from base64 import b64encode
from html import escape

from .table import Row

_CELL = "text-align: left; padding: 0.2em 0.6em"


def picture(svg: str) -> str:
    """As an image, so that the drawing's ids and styles stay apart from the notebook's."""
    source = "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()
    return f'<img alt="Half section" style="max-width: 100%" src="{source}">'


def frame(page: str, height: int) -> str:
    """A whole page, whose scripts cannot reach the notebook."""
    style = f"width: 100%; height: {int(height)}px; border: 0"
    rights = 'sandbox="allow-scripts" allow="clipboard-write"'
    return f'<iframe {rights} style="{style}" srcdoc="{escape(page)}"></iframe>'


def _shown(value: object) -> str:
    if isinstance(value, list):
        return f"({', '.join(map(_shown, value))})"
    return f"{round(value, 3):.12g}" if isinstance(value, float) else str(value)


def _line(tag: str, cells: list[str]) -> str:
    return f"""<tr>{"".join(f'<{tag} style="{_CELL}">{escape(cell)}</{tag}>' for cell in cells)}</tr>"""


def _cells(row: Row) -> list[str]:
    sizes = ", ".join(f"{name} {_shown(value)}" for name, value in (row["params"] or {}).items())
    return [
        "" if row["feature"] is None else str(row["feature"] + 1),
        row["name"] or row["status"].capitalize(),
        " ".join(map(str, row["faces"] or ())),
        row["error"] or row["message"] or sizes,
    ]


def table(caption: str, rows: list[Row]) -> str:
    """Features are numbered from 1, as in the drawing."""
    lines = [_line("th", ["No.", "Feature", "Faces", "Sizes"]), *(_line("td", _cells(row)) for row in rows)]
    return f"<table><caption>{escape(caption)}</caption>{''.join(lines)}</table>"
