// The drawing of a graph. drawing.py has laid it out, and says what the data holds.

// From low to high. Lightness falls all the way, so that the order shows in grey too.
const RAMP = [
  [245, 184, 46],
  [92, 190, 110],
  [24, 150, 168],
  [48, 92, 200],
  [76, 29, 149],
];
const NO_VALUE = "#b6bfcc";
const MEASURES = {
  coverage: { title: "Read coverage", text: times, tick: times, log: true },
  covered: { title: "Coverage by the alignments", text: times, tick: times, log: true },
  depth: { title: "Haplotypes", text: (count) => plural(count, "haplotype"), tick: commas },
};
const SHEET_MARGIN = 20;
const KEY_HEIGHT = 30;

function graphCard(file, title = "Graph") {
  const graph = file.charts.drawing;
  if (!graph) return null;
  const text = graphCaption(graph);
  if (!graph.names) return el("figure.wide", el("figcaption", el("h4", title), el("p", text)));
  const figure = card(title, text, () => graphFigure(graph));
  const [across, down] = [graph.x, graph.y].map((steps) => extent(runningSums(steps))).map(([low, high]) => high - low);
  figure.classList.add("wide", "graph");
  figure.lastChild.style.height = `${Math.min(580, 2 * SHEET_MARGIN + KEY_HEIGHT + 20 + (1100 * down) / across)}px`;
  return figure;
}

function graphCaption(graph) {
  const limit = `${plural(graph.most, "segment")} and ${plural(graph.most_links, "link")}`;
  if (!graph.names) return `Not drawn: no component fits in ${limit}. gfarrow extract cuts out a part that does.`;
  const how = "Segments are drawn by length, and the shortest longer than they are. Drag to zoom.";
  const rest = graph.all_components - graph.components;
  if (rest <= 0) return `${plural(graph.names.length, "segment")} in ${plural(graph.components, "component")}. ${how}`;
  const which = `${plural(rest, "component")}${graph.has_largest ? "" : rest > 1 ? ", the largest among them," : ", the largest,"}`;
  const size = bases(Math.max(0, graph.all_bases - total(graph.lengths)));
  return `${commas(graph.components)} of ${plural(graph.all_components, "component")}. Left out to stay within ${limit}: ${which} with ${size}. ${how}`;
}

function runningSums(steps) {
  let sum = 0;
  return steps.map((step) => (sum += step));
}

const extent = (values) => values.reduce(([a, b], v) => [Math.min(a, v), Math.max(b, v)], [Infinity, -Infinity]);

function rampColour(share) {
  const place = Math.max(0, Math.min(1, share)) * (RAMP.length - 1);
  const low = Math.min(RAMP.length - 2, Math.floor(place));
  return `rgb(${RAMP[low].map((value, n) => Math.round(value + (place - low) * (RAMP[low + 1][n] - value)))})`;
}

// The range leaves out the 2% of segments at each extreme, which would make all the others look alike.
function colouring({ measure, values = [] }) {
  const known = values.filter((value) => value !== null).sort((a, b) => a - b);
  if (!known.length) return { of: () => BLUE };
  const { log } = MEASURES[measure];
  const cut = log ? Math.floor(known.length / 50) : 0;
  const [low, high] = [known[cut], known.at(-1 - cut)];
  const at = log ? Math.log1p : Number;
  const share = (value) => (high > low ? (at(value) - at(low)) / (at(high) - at(low)) : 0.75);
  return { ...MEASURES[measure], low, high, of: (value) => (value === null ? NO_VALUE : rampColour(share(value))) };
}

function graphFigure(graph) {
  const [xs, ys, colours] = [runningSums(graph.x), runningSums(graph.y), colouring(graph)];
  const stops = runningSums(graph.points);
  const marks = graph.names.map((name, n) => {
    const [length, value] = [graph.lengths[n], graph.values?.[n] ?? null];
    const facts = [length === null ? "length unknown" : bases(length), value !== null && colours.text(value)];
    const [x, y] = [xs, ys].map((all) => all.slice(stops[n] - graph.points[n], stops[n]));
    return { x, y, colour: colours.of(value), heading: name, label: () => facts.filter(Boolean).join(", ") };
  });
  const whole = { x: extent(xs), y: extent(ys) };
  return { marks, draw: (width, height, zoom) => graphDrawing(graph, marks, colours, width, height, { ...whole, ...zoom }) };
}

// Like `drawing`, but with one scale for both directions, and no axes.
function graphDrawing(graph, marks, colours, width, height, ranges) {
  const bottom = height - (colours.title ? KEY_HEIGHT : 0);
  const fit = ([from, to], room) => (room - 2 * SHEET_MARGIN) / Math.max(Math.abs(to - from), 10);
  const pixels = Math.min(fit(ranges.x, width), fit(ranges.y, bottom));
  const centred = ([from, to], room) =>
    scale({}, [-1, 1].map((side) => (from + to + (side * room) / pixels) / 2), [0, room]);
  const [x, y] = [centred(ranges.x, width), centred(ranges.y, bottom)];
  const thickness = Math.max(2.5, Math.min(9, 4.5 * pixels));

  const pixel = (mark, i) => [x.of(mark.x.at(i)), y.of(mark.y.at(i))];
  const text = (point) => point.map(tenths).join();
  const between = (a, b, share) => a.map((value, n) => value + share * (b[n] - value));
  // Through the middles of its edges, which rounds the corners.
  const segment = (mark) => {
    const points = mark.x.map((_, i) => pixel(mark, i));
    const bends = points.slice(1, -1).map((point, i) => `Q${text(point)} ${text(between(point, points[i + 2], 0.5))}`);
    return shape("path", { d: `M${text(points[0])}${bends.join("")}L${text(points.at(-1))}`, stroke: mark.colour });
  };
  // A link leaves each end in the direction of its segment, so that it shows which ends it joins.
  const link = (ends) => {
    const [from, to] = ends.map((end) => [0, 1].map((i) => pixel(marks[end >> 1], end & 1 ? -1 - i : i)));
    const gap = Math.hypot(from[0][0] - to[0][0], from[0][1] - to[0][1]);
    const beyond = ([end, inner]) =>
      between(end, inner, -Math.min(gap / 3, 10 * pixels) / (Math.hypot(end[0] - inner[0], end[1] - inner[1]) || 1));
    if (ends[0] === ends[1]) return `M${text(from[0])}a${thickness},${thickness} 0 1 1 0.1,0.1`;
    return `M${text(from[0])}C${text(beyond(from))} ${text(beyond(to))} ${text(to[0])}`;
  };
  const links = Array.from({ length: graph.links.length / 2 }, (_, n) => link(graph.links.slice(2 * n, 2 * n + 2)));

  const svg = shape(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "font-family": FONT, "font-size": FONT_SIZE, fill: "#475569" },
    shape("rect", { width, height, fill: "white" }),
    shape(
      "g",
      { class: "marks", fill: "none", "stroke-width": thickness, "stroke-linecap": "round" },
      shape("path", { class: "links", d: links.join(""), stroke: "#64748b", "stroke-width": Math.max(0.6, thickness / 7) }),
      marks.map(segment),
    ),
    colours.title && [shape("rect", { y: bottom, width, height: KEY_HEIGHT, fill: "white" }), colourKey(colours, height - 10)],
  );
  return { svg, x, y };
}

function colourKey({ title, tick, low, high, of }, y) {
  const words = (x, text) => shape("text", { class: "key", x, y }, text);
  const start = 8 + textWidth(title) + 16;
  const left = start + textWidth(tick(low)) + 6;
  const patch = (x, width, fill) => shape("rect", { x, y: y - 9, width, height: 10, fill });
  if (low === high) return [words(8, title), words(start, tick(low)), patch(left, 24, of(low))];
  const ramp = Array.from({ length: 40 }, (_, n) => patch(left + 4 * n, 4.5, rampColour(n / 39)));
  return [words(8, title), words(start, tick(low)), ramp, words(left + 167, tick(high))];
}
