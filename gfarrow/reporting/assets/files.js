// The sortable table of files, and the view of one file.

const FIRST_ROWS = 15;
const MORE_ROWS = 200;
const byName = new Intl.Collator("en", { numeric: true }).compare;

const formatName = (file) => (file.kind === "alignments" ? "Alignments" : file.format.toUpperCase());

// A column has a `title`, a `value` to sort by and a `cell`.
const NAME = { title: "File", text: true, value: (file) => file.name, cell: (file) => el("td.name", fileLink(file)) };
const VERDICT = {
  title: "Verdict",
  text: true,
  value: (file) => 2 * rank(file.verdict) + !hasOutliers(file),
  cell: (file) => el("td", badge(file.verdict)),
};
const FORMAT = {
  title: "Format",
  text: true,
  value: (file) => file.format,
  cell: (file) => el("td", formatName(file)),
};
const CAUSE = { title: "Cause", text: true, value: (file) => file.cause, cell: (file) => el("td.cause", file.cause) };

const pairs = (file) => Object.entries(file.paired);
const PAIRED = {
  title: "Checked against",
  text: true,
  value: (file) => pairs(file)[0]?.[1] ?? null,
  cell: (file) =>
    pairs(file).length
      ? el("td", pairs(file).map(([role, name]) => el("div", name, el("span.faint", ` ${role}`))))
      : el("td.faint", { title: file.notes.join("\n") }, file.notes.some(isUnpaired) ? "no file that fits" : "–"),
};
const isUnpaired = (note) => note.startsWith("not checked against");

const countColumn = (title, key, severity) => ({
  title,
  value: (file) => file[key],
  cell: (file) => el(`td.number.${file[key] ? severity : "faint"}`, commas(file[key])),
});

// What people look at first; the rest follows in the order of `gfarrow stats`.
const LEADING = [
  "reads",
  "mean_identity",
  "mean_mapq",
  "covered_share",
  "mean_coverage",
  "aligned_bases",
  "unmapped",
  "alignments",
  "total_length",
  "segments",
  "sequences",
  "objects",
  "scaffolds",
  "n50",
  "scaffold_n50",
  "contig_n50",
  "gc",
  "components",
  "dead_ends",
];

// Those that are zero or absent in every file are left out, unless the zero is the news.
const isTelling = (file, key) => file.stats[key] || (key === "covered_share" && file.stats[key] === 0);

function statisticsOf(files) {
  const keys = Object.keys(files[0].stats).filter((key) => files.some((file) => isTelling(file, key)));
  return [...LEADING.filter((key) => keys.includes(key)), ...keys.filter((key) => !LEADING.includes(key))];
}

function columnsOf(files) {
  if (!files[0].kind) return [NAME, VERDICT, CAUSE];
  const statistics = statisticsOf(files).map((key) => ({
    title: REPORT.titles[key],
    value: (file) => file.stats[key],
    cell: (file) => statisticCell("td.number", file, key),
  }));
  const formats = files.some((file) => file.format !== files[0].format) ? [FORMAT] : [];
  const paired = files.some((file) => pairs(file).length || file.notes.some(isUnpaired)) ? [PAIRED] : [];
  return [
    NAME,
    VERDICT,
    ...formats,
    countColumn("Errors", "errors", "error"),
    countColumn("Warnings", "warnings", "warning"),
    ...paired,
    ...statistics,
  ];
}

// A table for files of one kind. It keeps its order when `show` gives it other rows.
function fileTable(all) {
  const columns = columnsOf(all);
  const [body, foot] = [el("tbody"), el("p.more")];
  let [files, sortedBy, direction, limit] = [all, VERDICT, 1, FIRST_ROWS];

  function compare(one, other) {
    const [a, b] = [sortedBy.value(one), sortedBy.value(other)];
    if (a === null || b === null) return (a === null) - (b === null);
    return direction * (typeof a === "string" ? byName(a, b) : a - b);
  }

  function update() {
    const row = (file) =>
      el(
        "tr",
        { onclick: () => getSelection().isCollapsed && openFile(file) },
        columns.map((column) => column.cell(file)),
      );
    fill(body, files.toSorted(compare).slice(0, limit).map(row));
    headings.forEach(
      (heading, place) =>
        (heading.ariaSort = columns[place] !== sortedBy ? null : direction > 0 ? "ascending" : "descending"),
    );
    const button = (text, rows) => el("button", { onclick: () => ((limit = rows), update()) }, text);
    const rest = files.length - limit;
    fill(
      foot,
      rest > 0 && [
        `${commas(limit)} of ${commas(files.length)}`,
        button(`Show ${Math.min(rest, MORE_ROWS)} more`, limit + MORE_ROWS),
      ],
      limit > FIRST_ROWS && files.length > FIRST_ROWS && button("Show fewer", FIRST_ROWS),
    );
  }

  const headings = columns.map((column) => {
    const onclick = () => {
      direction = column === sortedBy ? -direction : column.text ? 1 : -1;
      sortedBy = column;
      update();
    };
    return el(`th.${column.text ? "" : "number"}`, el("button", { onclick }, column.title));
  });
  const node = el("div.panel", el("div.scroll", el("table.files", el("thead", el("tr", headings)), body)), foot);
  return { node, show: (some) => ((files = some), update()) };
}

function fileView(file) {
  const counts = [plural(file.errors ?? 0, "error"), plural(file.warnings ?? 0, "warning")].join(", ");
  const head = el(
    "header",
    el("p.eyebrow", REPORT.files.length > 1 ? REPORT.folder : `gfarrow report  ${REPORT.folder}`),
    el("h1", file.name),
    el("p.verdict", badge(file.verdict), file.cause ?? `${formatName(file)} with ${counts}`),
  );
  if (file.cause) return head;
  const tile = (key) =>
    el(
      "div",
      el("dt", REPORT.titles[key]),
      statisticCell("dd", file, key),
      file.outliers[key] && el("dd.median", `median ${statistic(key, file.outliers[key].median)}`),
    );
  const findings = findingList([file]);
  const drawn = Object.keys(file.charts).length > 0;
  return [
    head,
    pairs(file).map(([role, name]) => el("p.note", "Checked against ", el("code", name), `, as its ${role}.`)),
    file.notes.map((note) => el("p.note", capital(note))),
    el("dl.statistics", statisticsOf([file]).map(tile)),
    findings && section("Findings", findings),
    drawn && section("Charts", chartGrid([file])),
  ];
}

const dialog = document.querySelector("dialog");
dialog.onclick = (event) => event.target === dialog && dialog.close();
dialog.onclose = () => dialog.open || history.replaceState(null, "", location.href.split("#")[0]);

function openFile(file) {
  const close = el("button.close", { onclick: () => dialog.close(), ariaLabel: "Close" }, "×");
  refill(dialog, el("article", close, fileView(file)));
  if (!dialog.open) dialog.showModal();
  dialog.scrollTop = 0;
  history.replaceState(null, "", `#file-${file.number + 1}`);
}
