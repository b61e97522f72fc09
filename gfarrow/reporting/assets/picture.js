// The objects of an AGP file, with their gaps.

function pictureCard(file, title = "Scaffolds and gaps") {
  const objects = file.charts.picture?.objects;
  if (!objects) return null;
  const which = objects.length < file.stats.objects ? `The ${objects.length} longest of ` : "";
  const text = `${which}${plural(file.stats.objects, "object")}. A gap too small to see is drawn wider than it is.`;
  const figure = card(title, text, () => picture(objects));
  figure.classList.add("wide");
  figure.lastChild.style.height = `${90 + 20 * objects.length}px`;
  return figure;
}

function picture(objects) {
  const bar = (name, color, width) => ({
    type: "bar",
    orientation: "h",
    name,
    width,
    marker: { color, line: { width: 0 } },
  });
  const rows = objects.map((_, row) => row);
  const whole = {
    ...bar("Sequence", "#bfd3f7", 0.7),
    y: rows,
    x: objects.map((object) => object.length),
    hoverinfo: "text",
    hovertext: objects.map((o) => `<b>${plain(o.name)}</b><br>${bases(o.length)}, ${plural(o.gaps, "gap")}`),
  };
  const gaps = (pattern, trace) => {
    const runs = objects.flatMap((object, row) =>
      [...object.cells.matchAll(pattern)].map((run) => {
        const cell = object.length / object.cells.length;
        return { row, start: run.index * cell, length: run[0].length * cell };
      }),
    );
    return {
      ...trace,
      y: runs.map((r) => r.row),
      base: runs.map((r) => r.start),
      x: runs.map((r) => r.length),
      hoverinfo: "skip",
    };
  };
  const traces = [
    whole,
    gaps(/g+/g, bar("Gap within a scaffold", BLUE, 0.7)),
    gaps(/B+/g, bar("Gap between scaffolds", ORANGE, 0.9)),
  ];
  const yaxis = {
    ...axis(""),
    tickvals: rows,
    ticktext: objects.map((object) => plain(short(object.name, 28))),
    range: [objects.length - 0.4, -0.6],
    showgrid: false,
    showline: false,
    ticklabelstandoff: 6,
  };
  return { traces, layout: { xaxis: axis("Position (bp)"), yaxis, barmode: "overlay", showlegend: true } };
}
