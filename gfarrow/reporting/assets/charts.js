// Charts for one file, or for many laid over each other.

// Up to a dozen files have a colour each. More are a grey cloud, in which the outliers stand out.
const isCloud = (files) => files.length > PALETTE.length;
const colourOf = (file, files) => (isCloud(files) ? (hasOutliers(file) ? OUTLIER : "#8b98ab") : PALETTE[files.indexOf(file)]);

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
    el("div.charts", !many && portraitCard(files[0]), isCloud(files) && scatterCard(files), variantsCard(files), cards),
  ];
}

// The wide picture that only one file at a time can have. A `choice` of files goes in its title.
const portraitCard = (file, choice) =>
  pictureCard(file, choice && ["Scaffolds and gaps of ", choice]) ?? graphCard(file, choice && ["Graph of ", choice]);

function legend(files) {
  const key = (colour, label) => el("span", Object.assign(el("i"), { style: `background: ${colour}` }), label);
  if (!isCloud(files))
    return el(
      "p.legend",
      files.map((file) => key(colourOf(file, files), fileLink(file))),
    );
  const outlying = files.some(hasOutliers) && key(OUTLIER, "with an outlying statistic");
  return el(
    "p.legend",
    key("#b6bfcc", "one file"),
    outlying,
    el("span", "Point at a curve for its file, and click to open it."),
  );
}

function figure(chart, curves, files) {
  const many = files.length > 1;
  const bars = curves[0].width !== undefined;
  const x = { title: chart.x, whole: chart.whole, decades: chart.decades };
  const y = { title: bars && many ? `${chart.running ?? chart.y} (%)` : chart.y, zero: !chart.zoomed, whole: !many };
  if (chart.decades) {
    const [low, high] = [Math.min(...curves.map((c) => c.x[0])), Math.max(...curves.map((c) => c.x.at(-1)))];
    x.range = [Math.floor(low) - 0.15, Math.ceil(high) + 0.15];
  }
  // Otherwise the small would lie flat on the axis.
  if (bars) y.log = !many && dwarfs(curves[0].y);
  else y.log = isSpread(curves.map((curve) => (chart.steps ? curve.y[50] : Math.max(...curve.y))));
  if (many) return { x, y, marks: overlaid(chart, bars ? curves.map((c) => asShares(c, chart)) : curves, files) };
  if (bars) return { x, y, marks: curves.map(barsOf) };
  const alone = (curve) => ({ colour: curve.second ? ORANGE : BLUE, name: curves.length > 1 && curve.name });
  return { x, y, marks: curves.map((curve) => ({ ...lineOf(curve, chart), ...alone(curve) })) };
}

const isSpread = (values) => Math.max(...values) > 30 * Math.min(...values);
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

const barsOf = ({ x, y, width, label }) => ({
  kind: "boxes",
  x0: x.map((middle) => middle - 0.44 * width),
  x: x.map((middle) => middle + 0.44 * width),
  y0: y.map(() => 0),
  y,
  colour: BLUE,
  label,
});

const lineOf = ({ x, y, label, second }, chart) => ({ kind: "line", x, y, label, dotted: second, steps: chart.steps });
const ofFile = (file, files) => ({ file, heading: short(file.name, 48), colour: colourOf(file, files) });

// See-through, so that the cloud is darkest where most files lie. Outliers come last, and so lie on top.
function overlaid(chart, curves, files) {
  const outliers = files.filter(hasOutliers).length;
  const alike = (file) => (isCloud(files) ? (hasOutliers(file) ? outliers : files.length - outliers) : 1);
  return curves
    .toSorted((a, b) => hasOutliers(a.file) - hasOutliers(b.file))
    .map((curve) => ({
      ...lineOf(curve, chart),
      ...ofFile(curve.file, files),
      opacity: Math.min(0.9, 2.5 / Math.sqrt(alike(curve.file))),
      width: isCloud(files) ? 1 : 1.75,
    }));
}

function scatterCard(files) {
  const key = ["n50", "scaffold_n50"].find((name) => name in files[0].stats);
  const marks = files
    .filter((file) => file.stats[key] && file.stats.total_length)
    .toSorted((a, b) => hasOutliers(a) - hasOutliers(b))
    .map((file) => ({
      kind: "points",
      x: [file.stats.total_length],
      y: [file.stats[key]],
      ...ofFile(file, files),
      opacity: hasOutliers(file) ? 0.9 : 0.35,
      label: () => `${bases(file.stats.total_length)}, N50 ${bases(file.stats[key])}`,
    }));
  const axis = (title, name) => ({ title, log: isSpread(marks.map((mark) => mark[name][0])) });
  const make = () => ({ x: axis("Total length (bp)", "x"), y: axis("N50 (bp)", "y"), marks });
  return marks.length > 1 && card("Size and contiguity", "A point for each file.", make);
}
