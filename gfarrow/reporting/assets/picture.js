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
  const boxes = (runs, height) => ({
    kind: "boxes",
    x0: runs.map((run) => run.start),
    x: runs.map((run) => run.end),
    y0: runs.map((run) => run.row - height / 2),
    y: runs.map((run) => run.row + height / 2),
  });
  const wholes = objects.map((object, row) => ({
    ...boxes([{ row, start: 0, end: object.length }], 0.7),
    name: !row && "Sequence",
    colour: "#bfd3f7",
    heading: short(object.name, 48),
    label: () => `${bases(object.length)}, ${plural(object.gaps, "gap")}`,
  }));
  const gaps = (pattern) =>
    objects.flatMap((object, row) =>
      [...object.cells.matchAll(pattern)].map((run) => {
        const cell = object.length / object.cells.length;
        return { row, start: run.index * cell, end: (run.index + run[0].length) * cell };
      }),
    );
  return {
    x: { title: "Position (bp)", whole: true },
    y: { ticks: objects.map((object, row) => [row, short(object.name, 28)]), range: [objects.length - 0.4, -0.6] },
    marks: [
      ...wholes,
      { ...boxes(gaps(/g+/g), 0.7), name: "Gap within a scaffold", colour: BLUE },
      { ...boxes(gaps(/B+/g), 0.9), name: "Gap between scaffolds", colour: ORANGE },
    ],
  };
}
