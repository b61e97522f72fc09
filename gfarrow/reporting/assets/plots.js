// A chart on the page: drawn when it comes into view, and then open to pointing, zooming and saving.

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
const OUTLIER = "#9333ea";
// In pixels: how near the pointer must be to a curve, and how far a drag must go to zoom.
const REACH = 20;
const LEAST_DRAG = 8;

const short = (text, most) => (text.length > most ? `…${text.slice(1 - most)}` : text);

const watcher = new IntersectionObserver(
  (entries) => entries.forEach((entry) => entry.isIntersecting && entry.target.chart.show()),
  { rootMargin: "200px" },
);
const resizing = new ResizeObserver((entries) => entries.forEach((entry) => entry.target.chart.fit()));

class Chart {
  node = el("div.plot");
  tip = el("div.tip", { hidden: true });
  reset = el("button", { hidden: true, onclick: () => this.zoomTo({}) }, "Reset zoom");
  zoom = {};

  // `make` returns the figure; see drawing.js. One with a `draw` of its own needs only labelled `marks` besides.
  constructor(make) {
    this.make = make;
    Object.assign(this.node, {
      chart: this,
      onpointerdown: (event) => this.press(event),
      onpointermove: (event) => this.move(event),
      onpointerup: (event) => this.release(event),
      onpointercancel: () => ((this.pressed = null), this.point(null)),
      onpointerleave: () => this.point(null),
      ondblclick: () => this.zoomTo({}),
    });
    watcher.observe(this.node);
  }

  show() {
    this.figure ??= this.make();
    watcher.unobserve(this.node);
    resizing.observe(this.node);
    this.fit();
  }

  fit() {
    if (this.node.clientWidth && this.node.clientWidth !== this.width) this.draw();
  }

  draw() {
    this.width = this.node.clientWidth;
    const view = [this.width, this.node.clientHeight, this.zoom];
    Object.assign(this, this.figure.draw?.(...view) ?? drawing(this.figure, ...view));
    // Its own element, so that pointing does not repaint a thousand curves.
    this.overlay = shape("svg", { class: "overlay", viewBox: this.svg.getAttribute("viewBox") });
    this.tip.hidden = true;
    fill(this.node, this.svg, this.overlay, this.tip);
  }

  zoomTo(zoom) {
    this.zoom = zoom;
    this.reset.hidden = !zoom.x && !zoom.y;
    this.draw();
  }

  pointer(event) {
    const { left, top } = this.node.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  press(event) {
    if (event.button || !this.svg) return;
    this.pressed = this.pointer(event);
    this.node.setPointerCapture(event.pointerId);
  }

  // The pixels that a drag covers along each axis. Along one where it is short, it covers all.
  dragged(event) {
    const spans = [this.x, this.y].map((axis, n) => {
      const ends = [this.pressed[n], this.pointer(event)[n]].map(axis.clamp).sort((a, b) => a - b);
      return ends[1] - ends[0] >= LEAST_DRAG ? ends : null;
    });
    const whole = (axis) => [axis.start, axis.end].sort((a, b) => a - b);
    return spans.some(Boolean) && [spans[0] ?? whole(this.x), spans[1] ?? whole(this.y)];
  }

  move(event) {
    if (!this.svg) return;
    const spans = this.pressed && this.dragged(event);
    this.point(spans ? null : this.nearest(this.pointer(event)));
    if (!spans) return;
    const [[x, right], [y, bottom]] = spans;
    fill(this.overlay, shape("rect", { x, y, width: right - x, height: bottom - y, fill: BLUE, opacity: 0.15 }));
  }

  release(event) {
    if (!this.pressed) return;
    const spans = this.dragged(event);
    this.pressed = null;
    if (spans) {
      const [x, y] = [spans[0].map(this.x.place), spans[1].reverse().map(this.y.place)];
      const distinct = ([from, to]) => Math.abs(to - from) > 1e-7 * Math.abs(from); // else the ticks would be alike
      if (distinct(x) && distinct(y)) this.zoomTo({ x, y });
      return;
    }
    const found = this.nearest(this.pointer(event));
    if (found?.mark.file) openFile(found.mark.file);
    else this.point(found);
  }

  // The labelled point or box that is closest to a pixel, among those in view. Of equals, the one drawn last.
  nearest([across, down]) {
    let [found, least] = [null, REACH];
    for (const mark of this.figure.marks.filter((mark) => mark.label))
      for (let i = 0; i < mark.x.length; i++) {
        let x = this.x.of(mark.x[i]);
        if (mark.kind !== "boxes" && Math.abs(x - across) > least) continue;
        let y = this.y.of(mark.y[i]);
        if (mark.kind === "boxes") {
          const [left, top, right, bottom] = edges(mark, i, this.x, this.y);
          [x, y] = [Math.max(left, Math.min(right, across)), Math.max(top, Math.min(bottom, down))];
        }
        const distance = Math.hypot(x - across, y - down);
        if (distance <= least && Math.abs(this.x.clamp(x) - x) < 1 && Math.abs(this.y.clamp(y) - y) < 1)
          [found, least] = [{ mark, i, x, y }, distance];
      }
    return found;
  }

  point(found) {
    if (!this.svg) return;
    this.tip.hidden = !found;
    this.node.style.cursor = found?.mark.file ? "pointer" : "";
    if (!found) return fill(this.overlay);
    const { mark, i, x, y } = found;
    const curve = mark.file && mark.kind === "line" && MARKS.line({ ...mark, opacity: 1, width: 2 }, this.x, this.y);
    const clipped = { "clip-path": this.svg.querySelector(".marks").getAttribute("clip-path") ?? undefined };
    fill(this.overlay, shape("g", clipped, curve), shape("circle", { cx: x, cy: y, r: 3, fill: "#0f172a" }));
    fill(this.tip, mark.heading && el("b", mark.heading), mark.label(i));
    const left = Math.max(0, Math.min(this.width - this.tip.offsetWidth, x - this.tip.offsetWidth / 2));
    Object.assign(this.tip.style, { left: `${left}px`, top: `${y - this.tip.offsetHeight - 10}px` });
  }

  save(name) {
    const image = new Blob([new XMLSerializer().serializeToString(this.svg)], { type: "image/svg+xml" });
    const href = URL.createObjectURL(image);
    el("a", { href, download: `${name}.svg` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}

function card(title, text, make) {
  const chart = new Chart(make);
  const heading = el("h4", title);
  const save = el("button", { onclick: () => chart.save(heading.firstChild.textContent.trim()) }, "Save");
  return el("figure", el("figcaption", el("span.tools", chart.reset, save), heading, el("p", text)), chart.node);
}

// `fill`, for a node that may hold charts.
function refill(node, ...children) {
  for (const plot of node.querySelectorAll(".plot")) [watcher, resizing].forEach((one) => one.unobserve(plot));
  return fill(node, children);
}

addEventListener("beforeprint", () => document.querySelectorAll(".plot").forEach((plot) => plot.chart.show()));
