// Which charts there are, and one file's curves in each.

// A curve is {x, y, label(i)}, and optionally the `widths` of its bars and a `name`.
const nxCurve = (data, name) =>
  data && { name, x: data.nx.map((_, x) => x), y: data.nx, label: (x) => `N${x}: ${bases(data.nx[x])}` };

// Bin n starts at 10 ** (n / perDecade), and the bin `lowest` takes everything below it too.
function logCurve(data, perDecade, lowest, text, amount) {
  if (!data) return null;
  const edge = (i) => 10 ** ((data.first + i) / perDecade);
  const range = (i) => `${data.first + i === lowest ? "0" : text(edge(i))} to ${text(edge(i + 1))}`;
  const x = data.y.map((_, i) => (data.first + i + 0.5) / perDecade);
  return { x, y: data.y, width: 1 / perDecade, label: (i) => `${range(i)}: ${amount(data.y[i])}` };
}

function tallyCurve(data, text, amount) {
  if (!data) return null;
  const x = data.y.map((_, i) => i * data.width);
  const range = (i) => (data.width > 1 ? `${commas(x[i])} to ${text(x[i] + data.width - 1)}` : text(x[i]));
  return { x, y: data.y, width: data.width, label: (i) => `${range(i)}: ${amount(data.y[i])}` };
}

const growthCurve = (data, key, name) =>
  data && { name, x: data.x, y: data[key], label: (i) => `${plural(data.x[i], "haplotype")}: ${bases(data[key][i])}` };

const times = (coverage) => `${THREE_DIGITS.format(coverage)}×`;
const sizeCurve = (data, noun) =>
  logCurve(
    data,
    4,
    0,
    (edge) => bases(Math.ceil(edge)),
    (n) => plural(n, noun),
  );
const links = (degree) => (degree < 20 ? plural(degree, "link") : "20 or more links");
const capital = (text) => text[0].toUpperCase() + text.slice(1);

function identityCurve(data) {
  if (!data) return null;
  const edge = (i) => (data.first + i * data.width) / 10;
  const range = (i) => (edge(i) >= 100 ? "100%" : i ? `${edge(i)} to ${edge(i + 1)}%` : `under ${edge(1)}%`);
  const label = (i) => `${range(i)}: ${plural(data.y[i], "alignment")}`;
  return { x: data.y.map((_, i) => edge(i)), y: data.y, width: data.width / 10, label };
}

const coveredCurve = (data) =>
  data && { ...data, label: (i) => `${i ? `${times(data.x[i])} or more` : "Any coverage"}: ${data.y[i]}%` };

// `curves(charts)` gives one file's. `decades` formats the ticks of a logarithmic x axis.
function chartsOf(kind) {
  if (kind === "alignments") return ALIGNMENT_CHARTS;
  const noun = { graph: "segment", agp: "scaffold", fasta: "sequence", gaf: "contig" }[kind];
  return [
    {
      title: kind === "agp" ? "Nx of scaffolds (solid) and contigs (dotted)" : "Nx",
      text: `${kind === "agp" ? "Those" : `${capital(noun)}s`} of at least this length hold x% of the bases.`,
      x: "x (%)",
      y: "Length (bp)",
      steps: true,
      curves: (c) => [nxCurve(c.lengths, `${capital(noun)}s`), nxCurve(c.contigs, "Contigs")],
    },
    {
      title: `${capital(noun)} lengths`,
      text: `How many ${noun}s there are of each length.`,
      x: "Length",
      y: `${capital(noun)}s`,
      decades: bases,
      curves: (c) => [sizeCurve(c.lengths, noun)],
    },
    {
      title: "Contig lengths",
      text: "A contig is a run of components with no gap between them.",
      x: "Length",
      y: "Contigs",
      decades: bases,
      curves: (c) => [sizeCurve(c.contigs, "contig")],
    },
    {
      title: "Growth",
      text: "Bases in any (solid) and in all (dotted) of so many haplotypes.",
      x: "Haplotypes",
      y: "Bases",
      whole: true,
      zoomed: true,
      curves: (c) => [growthCurve(c.growth, "union", "In any"), growthCurve(c.growth, "core", "In all")],
    },
    {
      title: "Path depth",
      text: "The bases that so many haplotypes pass through.",
      x: "Haplotypes",
      y: "Bases",
      whole: true,
      curves: (c) => [tallyCurve(c.depth, (n) => plural(n, "haplotype"), bases)],
    },
    {
      title: "Read coverage",
      text: "The bases at each coverage, from the assembler's tags.",
      x: "Coverage",
      y: "Bases",
      decades: times,
      curves: (c) => [logCurve(c.coverage, 10, -10, times, bases)],
    },
    {
      title: "Degrees",
      text: "Links at a segment: two in a chain, more at a branch.",
      x: "Links",
      y: "Segments",
      whole: true,
      curves: (c) => [tallyCurve(c.degrees, links, (n) => plural(n, noun))],
    },
    {
      title: "Components",
      text: "How many connected parts there are of each size.",
      x: "Size",
      y: "Components",
      decades: bases,
      running: "Components up to this size",
      curves: (c) => [sizeCurve(c.components, "component")],
    },
  ];
}

const ALIGNMENT_CHARTS = [
  {
    title: "Identity",
    text: "Matches over block length, of primary alignments.",
    x: "Identity (%)",
    y: "Alignments",
    curves: (c) => [identityCurve(c.identity)],
  },
  {
    title: "Mapping quality",
    text: "Of the primary alignments that state one.",
    x: "MAPQ",
    y: "Alignments",
    whole: true,
    curves: (c) => [tallyCurve(c.mapq, commas, (n) => plural(n, "alignment"))],
  },
  {
    title: "Read lengths",
    text: "How many reads there are of each length.",
    x: "Length",
    y: "Reads",
    decades: bases,
    curves: (c) => [logCurve(c.reads, 10, 0, (edge) => bases(Math.ceil(edge)), (n) => plural(n, "read"))],
  },
  {
    title: "Graph covered",
    text: "The graph's bases in segments with at least this coverage.",
    x: "Coverage",
    y: "Bases (%)",
    curves: (c) => [coveredCurve(c.covered)],
  },
];
