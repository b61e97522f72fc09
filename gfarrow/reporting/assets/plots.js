// What all charts share: their look, and drawing them with Plotly.

const PALETTE = [
  "#2563eb",
  "#ea7317",
  "#16a34a",
  "#db2777",
  "#0891b2",
  "#a16207",
  "#7c3aed",
  "#dc2626",
  "#65a30d",
  "#475569",
  "#f0abfc",
  "#0f172a",
];
const [BLUE, ORANGE] = PALETTE;
const ODD = "#9333ea";
const FONT = getComputedStyle(document.body).fontFamily;

// Plotly reads labels as a little HTML.
const plain = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const short = (text, most) => (text.length > most ? `…${text.slice(1 - most)}` : text);

const axis = (text) => ({
  title: { text, standoff: 8, font: { size: 12 } },
  ticklabelstandoff: 3,
  automargin: true,
  gridcolor: "#eef1f5",
  zeroline: false,
  showline: true,
  linecolor: "#cbd5e1",
  exponentformat: "SI",
  minexponent: 3,
});

// The axis holds logarithms, so that bars are equally wide.
function decadeTicks(low, high, spell) {
  const [from, to] = [Math.floor(low), Math.ceil(high)];
  const step = Math.ceil((to - from) / 6);
  const tickvals = Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => from + i * step);
  return { tickvals, ticktext: tickvals.map((power) => spell(10 ** power)), range: [from - 0.15, to + 0.15] };
}

// A chart is drawn when it comes into view.
const waiting = new Map();
const watcher = new IntersectionObserver(
  (entries) => entries.forEach((entry) => entry.isIntersecting && draw(entry.target)),
  { rootMargin: "200px" },
);

function card(title, text, make) {
  const plot = el("div.plot");
  waiting.set(plot, make);
  if (window.Plotly) watcher.observe(plot);
  return el("figure", el("figcaption", el("h4", title), el("p", text)), plot);
}

function draw(plot) {
  if (!waiting.has(plot)) return;
  const { traces, layout } = waiting.get(plot)();
  forget(plot);
  const look = {
    font: { family: FONT, size: 11.5, color: "#475569" },
    margin: { l: 8, r: 16, t: 12, b: 8 },
    showlegend: false,
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    hovermode: "closest",
    hoverlabel: { bgcolor: "#0f172a", bordercolor: "#0f172a", font: { family: FONT, color: "white" }, align: "left" },
  };
  const config = {
    responsive: true,
    displaylogo: false,
    showTips: false,
    modeBarButtons: [["resetScale2d", "toImage"]],
  };
  Plotly.newPlot(plot, traces, { ...look, ...layout }, config);
  plot.on(
    "plotly_click",
    ({ points }) => REPORT.files[points[0].customdata] && openFile(REPORT.files[points[0].customdata]),
  );
}

function forget(plot) {
  waiting.delete(plot);
  watcher.unobserve(plot);
}

// `fill`, for a node that may hold charts.
function refill(node, ...children) {
  for (const plot of node.querySelectorAll(".plot")) {
    forget(plot);
    window.Plotly?.purge(plot);
  }
  return fill(node, children);
}

addEventListener("DOMContentLoaded", () => waiting.forEach((_, plot) => watcher.observe(plot)));
addEventListener("beforeprint", () => [...waiting.keys()].forEach(draw));
