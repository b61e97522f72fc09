// The page as a whole: verdicts, then files, findings and charts, all behind one filter.

const ATTENTION_ROWS = 6;
const TILES = {
  unreadable: ["unreadable", (file) => file.verdict === "unreadable"],
  error: ["with errors", (file) => file.verdict === "error"],
  warning: ["with warnings only", (file) => file.verdict === "warning"],
  pass: ["without a finding", (file) => file.verdict === "pass"],
  outlier: ["with outliers", hasOutliers],
};

function headline(files) {
  const broken = files.filter((file) => rank(file.verdict) <= rank("error")).length;
  const warned = files.filter((file) => file.verdict === "warning").length;
  const all = plural(files.length, "file");
  if (broken) return `${commas(broken)} of ${all} ${broken === 1 ? "is" : "are"} broken`;
  return warned ? `No errors in ${all}` : `All ${all} pass`;
}

// The worst few files. Each verdict gets a turn, so that a hundred of one do not hide the others.
function attention(files) {
  const grade = (file) =>
    rank(file.verdict) <= rank("error") ? rank(file.verdict) : hasOutliers(file) ? 2 : file.warnings ? 3 : 4;
  const weight = (file) => file.errors || Object.keys(file.outliers).length || file.warnings || 0;
  const grades = [0, 1, 2, 3].map((n) =>
    files.filter((file) => grade(file) === n).sort((a, b) => weight(b) - weight(a)),
  );
  const turns = grades.flatMap((some) => some.slice(0, ATTENTION_ROWS).map((file, turn) => ({ file, turn })));
  const shown = turns
    .sort((a, b) => a.turn - b.turn)
    .slice(0, ATTENTION_ROWS)
    .map(({ file }) => file);
  const row = (file) =>
    el(
      "tr",
      el("td", grade(file) === 2 ? badge("outlier", "Outlier") : badge(file.verdict)),
      el("td.name", fileLink(file)),
      el("td.trouble", { title: trouble(file) }, trouble(file)),
    );
  const more = grades.flat().length - shown.length;
  return (
    shown.length > 0 &&
    el(
      "div.panel",
      el("table.attention", shown.sort((a, b) => grade(a) - grade(b)).map(row)),
      more > 0 && el("p.more", `and ${commas(more)} more in the tables below`),
    )
  );
}

// One file's picture at a time, at first one that has something to show.
function pictures(files) {
  const drawable = files.filter((file) => file.charts.picture ?? file.charts.drawing);
  if (files.length < 2 || !drawable.length) return null;
  const place = el("div.charts");
  const choice = el(
    "select",
    { ariaLabel: "File" },
    drawable.map((file) => el("option", file.name)),
  );
  const show = () => refill(place, portraitCard(drawable[choice.selectedIndex], choice));
  choice.selectedIndex = Math.max(0, drawable.findIndex((file) => file.charts.drawing?.has_largest));
  choice.onchange = () => (show(), choice.focus());
  show();
  return place;
}

function overview(files) {
  const kinds = [[null, "Unreadable"], ...Object.entries(REPORT.kinds)]
    .map(([kind, title]) => ({ kind, title, files: files.filter((file) => file.kind === kind) }))
    .filter((group) => group.files.length)
    .sort((a, b) => !a.kind - !b.kind);
  for (const group of kinds) Object.assign(group, { table: fileTable(group.files), heading: el("h3") });
  const words = files.map((file) => `${file.name} ${file.format ?? ""} ${trouble(file)}`.toLowerCase());
  const search = el("input", {
    type: "search",
    placeholder: "Filter by name, format or rule",
    ariaLabel: "Filter",
    oninput: update,
  });
  const [status, findings, charts] = [el("span.status"), el("div"), el("div")];
  let [chosen, timer] = [null, null];

  const tiles = Object.entries(TILES).map(([key, [text, test]]) => {
    const count = files.filter(test).length;
    const onclick = () => ((chosen = chosen === key ? null : key), update());
    return el(`button.tile.${key}`, { name: key, onclick, disabled: !count }, el("b", commas(count)), text);
  });

  function update(event) {
    const terms = search.value.toLowerCase().split(/\s+/);
    const passes = (file) =>
      (!chosen || TILES[chosen][1](file)) && terms.every((term) => words[file.number].includes(term));
    const shown = files.filter(passes);
    tiles.forEach((tile) => (tile.ariaPressed = tile.name === chosen));
    const clear = el("button", { onclick: () => ((chosen = null), (search.value = ""), update()) }, "Show all");
    fill(status, shown.length < files.length && [`${commas(shown.length)} of ${plural(files.length, "file")}`, clear]);
    for (const group of kinds) {
      group.shown = group.files.filter(passes);
      group.table.show(group.shown);
      group.heading.hidden = group.table.node.hidden = !group.shown.length;
      fill(group.heading, group.title, el("span.faint", commas(group.shown.length)));
    }
    fill(findings, findingList(shown) || el("p.faint", "None in these files."));
    clearTimeout(timer);
    if (event)
      timer = setTimeout(drawCharts, 250); // not at every key
    else drawCharts();
  }

  function drawCharts() {
    const drawn = kinds.filter(({ shown }) => shown.some((file) => Object.keys(file.charts).length));
    const blocks = drawn.map(({ title, shown }) => [el("h3", title), chartGrid(shown), pictures(shown)]);
    refill(charts, blocks.length ? blocks : el("p.faint", "None for these files."));
  }

  update();
  const key =
    files.some(hasOutliers) &&
    el(
      "p.faint",
      el("mark.high", "high"),
      " and ",
      el("mark.low", "low"),
      " mark values far from those of the other files in their table.",
    );
  return [
    el("header", el("p.eyebrow", `gfarrow report  ${REPORT.folder}`), el("h1", headline(files))),
    el("div.tiles", tiles),
    attention(files),
    el(
      "div",
      el(
        "nav",
        search,
        status,
        ["Files", "Findings", "Charts"].map((name) => el("a", { href: `#${name.toLowerCase()}` }, name)),
      ),
      Object.assign(
        section(
          "Files",
          key,
          kinds.map((group) => [group.heading, group.table.node]),
        ),
        { id: "files" },
      ),
      Object.assign(section("Findings", findings), { id: "findings" }),
      Object.assign(section("Charts", charts), { id: "charts" }),
    ),
  ];
}

function skipped({ count, names }) {
  const summary = el(
    "summary",
    `${plural(count, "other file")} in the folders ${count === 1 ? "was" : "were"} skipped`,
  );
  return (
    count > 0 &&
    el(
      "details.skipped",
      summary,
      el(
        "ul",
        names.map((name) => el("li", name)),
        count > names.length && el("li", "…"),
      ),
    )
  );
}

function followAddress() {
  const file = REPORT.files[location.hash.match(/^#file-(\d+)$/)?.[1] - 1];
  if (file) openFile(file);
}

const alone = REPORT.files.length === 1;
document.title = `${alone ? REPORT.files[0].name : headline(REPORT.files)} – gfarrow report`;
fill(
  document.querySelector("main"),
  alone ? fileView(REPORT.files[0]) : overview(REPORT.files),
  skipped(REPORT.skipped),
);
addEventListener("hashchange", followAddress);
followAddress();
