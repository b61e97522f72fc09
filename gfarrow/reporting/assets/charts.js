// Charts for one file, or for many laid over each other.

// Up to a dozen files have a colour each. More are a grey cloud, in which the outliers stand out.
const isCloud = (files) => files.length > PALETTE.length;
const colourOf = (file, files) => (isCloud(files) ? (isOdd(file) ? ODD : "#8b98ab") : PALETTE[files.indexOf(file)]);

function chartGrid(files) {
  const cards = chartsOf(files[0].kind).map((chart) => {
    const drawn = files.flatMap((file) =>
      chart.curves(file.charts).flatMap((curve, second) => (curve ? [{ ...curve, file, second }] : [])),
    );
    if (!drawn.length) return null;
    return card(chart.title, chart.text, () => figure(chart, drawn, files));
  });
  const many = files.length > 1;
  return [
    many && legend(files),
    el("div.charts", isCloud(files) && scatterCard(files), cards, !many && pictureCard(files[0])),
  ];
}

function legend(files) {
  const key = (colour, label) => el("span", Object.assign(el("i"), { style: `background: ${colour}` }), label);
  if (!isCloud(files))
    return el(
      "p.legend",
      files.map((file) => key(colourOf(file, files), fileLink(file))),
    );
  const odd = files.some(isOdd) && key(ODD, "with an outlying statistic");
  return el(
    "p.legend",
    key("#b6bfcc", "one file"),
    odd,
    el("span", "Point at a curve for its file, and click to open it."),
  );
}

function figure(chart, curves, files) {
  const many = files.length > 1;
  const bars = curves[0].width !== undefined;
  const [x, y] = [axis(chart.x), axis(bars && many ? `${chart.running ?? chart.y} (%)` : chart.y)];
  if (!chart.zoomed) y.rangemode = "tozero";
  const [low, high] = [Math.min(...curves.map((c) => c.x[0])), Math.max(...curves.map((c) => c.x.at(-1)))];
  if (chart.decades) Object.assign(x, decadeTicks(low, high, chart.decades));
  if (chart.whole && high - low < 10) x.dtick = 1;
  const tops = curves.map((curve) => Math.max(...curve.y));
  if (bars && !many && tops[0] < 6) y.dtick = 1;
  // Otherwise the small would lie flat on the axis.
  if (!bars) Object.assign(y, logIfSpread(chart.steps ? curves.map((curve) => curve.y[50]) : tops));
  if (bars && !many && dwarfs(curves[0].y)) Object.assign(y, LOG);
  if (bars && many) curves = curves.map((curve) => asShares(curve, chart));
  const traces = many
    ? overlaid(chart, curves, files)
    : curves.map((curve) => (bars ? barTrace : lineTrace)(curve, chart));
  return { traces, layout: { xaxis: x, yaxis: y, showlegend: !many && curves.length > 1 } };
}

const LOG = { type: "log", dtick: 1 };
const logIfSpread = (values) => Math.max(...values) > 30 * Math.min(...values) && LOG;
const dwarfs = (heights) => Math.max(...heights) > 30 * (heights.toSorted((a, b) => b - a)[1] || Infinity);

// Files of any size can then be compared. Where the counts are few, a running sum is easier to read.
function asShares(curve, chart) {
  const sum = total(curve.y) || 1;
  const y = curve.y.map((value) => (100 * value) / sum);
  if (!chart.decades) return { ...curve, y };
  const x = [curve.x[0] - curve.width, ...curve.x, curve.x.at(-1) + curve.width];
  let before = 0;
  const heights = [0, ...y, 0].map((share) => (chart.running ? (before += share) : share));
  return { ...curve, x, y: heights, label: (i) => (i && i <= y.length ? curve.label(i - 1) : "none") };
}

const barTrace = (curve) => ({
  type: "bar",
  x: curve.x,
  y: curve.y,
  width: 0.88 * curve.width,
  marker: { color: BLUE },
  hovertext: curve.x.map((_, i) => curve.label(i)),
  hoverinfo: "text",
});

const lineTrace = (curve, chart) => ({
  mode: "lines",
  name: curve.name,
  x: curve.x,
  y: curve.y,
  line: lineStyle(chart, curve, curve.second ? ORANGE : BLUE, 2),
  hovertext: curve.x.map((_, i) => curve.label(i)),
  hoverinfo: "text",
});

const lineStyle = (chart, curve, color, width) => ({
  color,
  width,
  shape: chart.steps ? "vh" : "linear",
  dash: curve.second ? "dot" : "solid",
});

// Curves that look alike share one trace, with breaks between them: a thousand traces would take seconds to draw.
function overlaid(chart, curves, files) {
  const traces = new Map();
  for (const curve of curves.toSorted((a, b) => isOdd(a.file) - isOdd(b.file))) {
    const colour = colourOf(curve.file, files);
    const key = `${colour} ${curve.second}`;
    if (!traces.has(key)) {
      // See-through, so that the cloud is darkest where most files lie.
      const alike = files.filter((file) => colourOf(file, files) === colour).length;
      const alpha = Math.round(255 * Math.min(0.9, 2.5 / Math.sqrt(alike)))
        .toString(16)
        .padStart(2, "0");
      const line = lineStyle(chart, curve, colour + alpha, isCloud(files) ? 1 : 1.75);
      traces.set(key, { mode: "lines", x: [], y: [], hovertext: [], customdata: [], hoverinfo: "text", line });
    }
    const trace = traces.get(key);
    const name = `<b>${plain(short(curve.file.name, 48))}</b><br>`;
    trace.x.push(...curve.x, null);
    trace.y.push(...curve.y, null);
    trace.hovertext.push(...curve.x.map((_, i) => name + curve.label(i)), "");
    trace.customdata.push(...curve.x.map(() => curve.file.number), null);
  }
  return [...traces.values()];
}

function scatterCard(files) {
  const key = ["n50", "scaffold_n50"].find((name) => name in files[0].stats);
  const shown = files
    .filter((file) => file.stats[key] && file.stats.total_length)
    .toSorted((a, b) => isOdd(a) - isOdd(b));
  const label = ({ name, stats }) =>
    `<b>${plain(short(name, 48))}</b><br>${bases(stats.total_length)}, N50 ${bases(stats[key])}`;
  const scaled = (title, values) => ({ ...axis(title), ...logIfSpread(values) });
  return (
    shown.length > 1 &&
    card("Size and contiguity", "A point for each file.", () => {
      const [x, y] = ["total_length", key].map((name) => shown.map((file) => file.stats[name]));
      const marker = {
        size: 7,
        color: shown.map((file) => colourOf(file, files)),
        opacity: shown.map((f) => (isOdd(f) ? 0.9 : 0.35)),
      };
      const trace = {
        mode: "markers",
        x,
        y,
        marker,
        hovertext: shown.map(label),
        hoverinfo: "text",
        customdata: shown.map((f) => f.number),
      };
      return { traces: [trace], layout: { xaxis: scaled("Total length (bp)", x), yaxis: scaled("N50 (bp)", y) } };
    })
  );
}
