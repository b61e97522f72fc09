"""Draws the first table of docs/performance.md, so that the figures stand once: `python -m bench.plot`."""

import re
from pathlib import Path

from matplotlib import pyplot

DOCS = Path(__file__).parents[1] / "docs"
ROW = r"(?m)^\| ([^|]+) \| ([\d.]+) s[^|]* \| ([^:|]+): ([\d.]+) s[^|]* \|"


def main() -> None:
    table = (DOCS / "performance.md").read_text().split("\n## ")[1]
    rows = re.findall(ROW, table)
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "gfarrow"})
    figure, axes = pyplot.subplots(figsize=(7, 0.62 * len(rows) + 0.6), layout="constrained")
    for place, (_, ours, peer, theirs) in enumerate(rows):
        for shift, seconds, who, colour in ((-0.2, ours, "gfarrow", "#1f6fb2"), (0.2, theirs, peer, "#b5b5b5")):
            bar = axes.barh(place + shift, float(seconds), 0.38, color=colour)
            axes.bar_label(bar, [f"{who}, {seconds} s"], padding=3, fontsize=8)
    axes.set_yticks(range(len(rows)), [row[0] for row in rows])
    axes.set_xlabel("Seconds to load")
    axes.margins(x=0.28)
    axes.invert_yaxis()
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(DOCS / "performance.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
