// A figure as SVG. Its look is in attributes, so that a saved chart needs no style sheet.
//
// A figure is {x, y, marks}: two axes, and what is drawn between them. A mark has a `colour`, and may have an
// `opacity`, a `name` for the legend, a `label(i)` and `heading` to show on pointing, and a `file` to open. Its kind is
//   line    x, y, and optionally `width`, `dotted`, `steps`
//   points  x, y
//   boxes   each from x0, y0 to x, y

const FONT = getComputedStyle(document.body).fontFamily;
const FONT_SIZE = 11.5;
let clips = 0;

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) node.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (child) node.append(child);
  return node;
}

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${FONT_SIZE}px ${FONT}`;
const textWidth = (text) => ruler.measureText(text).width;

function* coordinates(marks, key) {
  for (const mark of marks) {
    yield* mark[key];
    yield* mark[`${key}0`] ?? [];
  }
}

// `zoom` has the ranges to show, where they are not the whole. Returns the element and its two scales.
function drawing(figure, width, height, zoom) {
  const named = figure.marks.filter((mark) => mark.name);
  const margin = figure.marks.every((mark) => mark.kind === "points" || mark.x.length < 2) ? 0.06 : 0;
  const xRange = zoom.x ?? fullRange(figure.x, coordinates(figure.marks, "x"), margin);
  const yRange = zoom.y ?? fullRange(figure.y, coordinates(figure.marks, "y"), 0.06);
  const yTicks = ticksOf(figure.y, yRange, 6);
  const left = Math.max(0, ...yTicks.map(([, text]) => textWidth(text))) + (figure.y.title ? 36 : 16);
  const x = scale(figure.x, xRange, [left, width - 22]);
  const y = scale(figure.y, yRange, [height - 44, named.length ? 32 : 12]);
  const xTicks = ticksOf(figure.x, xRange, Math.max(3, Math.min(10, (x.end - x.start) / 55)));

  const clip = `clip${clips++}`;
  const area = { x: x.start - 1, y: y.end - 1, width: x.end - x.start + 2, height: y.start - y.end + 2 };
  const look = { "font-family": FONT, "font-size": FONT_SIZE, fill: "#475569" };
  const svg = shape(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", ...look },
    shape("rect", { width, height, fill: "white" }),
    shape("clipPath", { id: clip }, shape("rect", area)),
    frame(figure, x, y, xTicks, yTicks),
    shape(
      "g",
      { class: "marks", "clip-path": `url(#${clip})` },
      figure.marks.map((mark) => MARKS[mark.kind](mark, x, y)),
    ),
    keys(named, x.start),
  );
  return { svg, x, y };
}

function frame(figure, x, y, xTicks, yTicks) {
  const upright = ([place]) => `M${x.pixel(place)},${y.start}V${y.end}`;
  const level = ([place]) => `M${x.start},${y.pixel(place)}H${x.end}`;
  const grid = [...xTicks.map(upright), ...(figure.y.ticks ? [] : yTicks.map(level))];
  const text = (name, anchor, at, words) => shape("text", { class: name, "text-anchor": anchor, ...at }, words);
  return [
    shape("path", { d: grid.join(""), stroke: "#eef1f5" }),
    shape("path", { d: `M${x.start},${y.end}V${y.start}H${x.end}`, stroke: "#cbd5e1", fill: "none" }),
    xTicks.map(([place, words]) => text("xtick", "middle", { x: x.pixel(place), y: y.start + 16 }, words)),
    yTicks.map(([place, words]) => text("ytick", "end", { x: x.start - 6, y: y.pixel(place) + 4 }, words)),
    text("title", "middle", { x: (x.start + x.end) / 2, y: y.start + 36 }, figure.x.title),
    text("title", "middle", { transform: `translate(18,${(y.start + y.end) / 2}) rotate(-90)` }, figure.y.title),
  ];
}

function keys(marks, left) {
  return marks.map((mark) => {
    const start = left;
    const length = mark.kind === "line" ? 18 : 9;
    left += textWidth(mark.name) + length + 20;
    const stroke = { stroke: mark.colour, "stroke-width": mark.kind === "line" ? 2 : 9, ...dashes(mark) };
    return [
      shape("path", { d: `M${start},16h${length}`, ...stroke }),
      shape("text", { class: "key", x: start + length + 5, y: 20 }, mark.name),
    ];
  });
}

const dashes = (mark) => ({ "stroke-dasharray": mark.dotted ? "3 3" : undefined });
const tenths = (pixels) => Math.round(10 * pixels) / 10;

// Left, top, right and bottom of one box.
function edges(mark, i, x, y) {
  const [xs, ys] = [[mark.x0[i], mark.x[i]].map(x.of), [mark.y0[i], mark.y[i]].map(y.of)];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

const MARKS = {
  line(mark, x, y) {
    if (mark.x.length === 1) return MARKS.points(mark, x, y);
    const moves = mark.x.map((value, i) => {
      const [across, down] = [tenths(x.of(value)), tenths(y.of(mark.y[i]))];
      return i && mark.steps ? `V${down}H${across}` : `${i ? "L" : "M"}${across},${down}`;
    });
    const stroke = { stroke: mark.colour, "stroke-opacity": mark.opacity, "stroke-width": mark.width ?? 2 };
    return shape("path", { d: moves.join(""), fill: "none", ...stroke, ...dashes(mark) });
  },
  points: (mark, x, y) =>
    mark.x.map((value, i) =>
      shape("circle", { cx: x.of(value), cy: y.of(mark.y[i]), r: 3.5, fill: mark.colour, "fill-opacity": mark.opacity }),
    ),
  boxes(mark, x, y) {
    const outlines = mark.x.map((_, i) => {
      const [left, top, right, bottom] = edges(mark, i, x, y).map(tenths);
      return `M${left},${top}H${right}V${bottom}H${left}Z`;
    });
    return shape("path", { d: outlines.join(""), fill: mark.colour });
  },
};
