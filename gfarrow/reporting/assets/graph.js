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
  const largest = graph.has_largest ? "" : rest > 1 ? ", the largest among them," : ", the largest,";
  const size = bases(Math.max(0, graph.all_bases - total(graph.lengths)));
  const shown = `${commas(graph.components)} of ${plural(graph.all_components, "component")}`;
  return `${shown}. Left out to stay within ${limit}: ${plural(rest, "component")}${largest} with ${size}. ${how}`;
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

// `stops` are the values that lie evenly along the ramp.
function colouring({ measure, values = [], lengths }) {
  const known = values.map((value, n) => [value, lengths[n] || 1]).filter(([value]) => value !== null);
  if (!known.length) return { of: () => BLUE };
  known.sort((a, b) => a[0] - b[0]);
  const { log } = MEASURES[measure];
  const stops = log ? coverageStops(known) : [known[0][0], known.at(-1)[0]];
  const at = log ? Math.log1p : Number;
  const share = (value) => {
    const n = stops.length > 2 && value > stops[1] ? 1 : 0;
    const [from, to] = [at(stops[n]), at(stops[n + 1])];
    return to > from ? (n + (at(value) - from) / (to - from)) / (stops.length - 1) : Number(value > 0);
  };
  return { ...MEASURES[measure], stops, of: (value) => (value === null ? NO_VALUE : rampColour(share(value))) };
}

// From sorted [coverage, length] pairs. That of the typical base is in the middle, so that repeats and errors stand
// out on either side. The ends leave out 2% of the segments each, but are far enough apart for noise not to show.
function coverageStops(known) {
  const sums = runningSums(known.map(([, length]) => length));
  const [middle] = known[sums.findIndex((sum) => 2 * sum >= sums.at(-1))];
  const cut = Math.floor(known.length / 50);
  if (!middle) return [0, known.at(-1)[0]];
  return [Math.min(known[cut][0], middle / 2), middle, Math.max(known.at(-1 - cut)[0], 2 * middle)];
}

function graphFigure(graph) {
  const [xs, ys, colours] = [runningSums(graph.x), runningSums(graph.y), colouring(graph)];
  const ends = runningSums(graph.points);
  const marks = graph.names.map((name, n) => {
    const [length, value] = [graph.lengths[n], graph.values?.[n] ?? null];
    const facts = [length === null ? "length unknown" : bases(length), value !== null && colours.text(value)];
    const [x, y] = [xs, ys].map((all) => all.slice(ends[n] - graph.points[n], ends[n]));
    return { x, y, colour: colours.of(value), heading: name, label: () => facts.filter(Boolean).join(", ") };
  });
  const whole = { x: extent(xs), y: extent(ys) };
  const draw = (width, height, zoom) => graphDrawing(graph, marks, colours, width, height, { ...whole, ...zoom });
  return { marks, draw };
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
  const linkWidth = Math.min(1.5, thickness / 4);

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
      shape("path", { class: "links", d: links.join(""), stroke: "#334155", "stroke-width": linkWidth }),
      marks.map(segment),
    ),
    shape("rect", { y: bottom, width, height: height - bottom, fill: "white" }),
    colours.title && colourKey(colours, height - 4),
  );
  return { svg, x, y };
}

function colourKey({ title, tick, stops, of }, y) {
  const words = (x, text, anchor) => shape("text", { class: "key", x, y, "text-anchor": anchor }, text);
  const patch = (x, width, fill) =>
    shape("rect", { x, y: y - 21, width, height: 8, fill, "shape-rendering": "crispEdges" });
  const left = textWidth(title) + 36;
  const heading = shape("text", { class: "key", x: 8, y: y - 13 }, title);
  if (stops[0] === stops.at(-1))
    return [heading, patch(left, 30, of(stops[0])), words(left + 15, tick(stops[0]), "middle")];
  return [
    heading,
    Array.from({ length: 40 }, (_, n) => patch(left + 4 * n, 4, rampColour(n / 39))),
    stops.map((value, n) => words(left + (160 * n) / (stops.length - 1), tick(value), "middle")),
  ];
}
