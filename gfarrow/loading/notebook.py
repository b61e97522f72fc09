"""How a loaded file shows itself in Jupyter. The counts are already known, so no row is read."""

from html import escape

from gfarrow.core.text import printable
from gfarrow.formats.base import Contents

_LEFT = 'style="text-align: left"'


def contents_html(contents: Contents) -> str:
    rows = "".join(
        f'<tr><th {_LEFT}>{name}</th><td style="text-align: right">{table.rows:,}</td>'
        f"<td {_LEFT}>{_text(contents.format.tables[name].meaning)}</td></tr>"
        for name, table in contents.tables.items()
        if not name.startswith("_")
    )
    # Jupyter takes text between two dollar signs for a formula, except in these classes.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p><code>{_text(contents.name)}</code>: '
        f"{_text(contents.format.title)}</p>"
        f"<table><thead><tr><th {_LEFT}>table</th><th>rows</th><th {_LEFT}>meaning</th></tr></thead>"
        f"<tbody>{rows}</tbody></table></div>"
    ) + (contents_html(contents.graph) if contents.graph else "")


def _text(text: str) -> str:
    return escape(printable(text))
