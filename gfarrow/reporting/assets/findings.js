// Findings by rule, with example lines and how to mend them.

const EXAMPLES = 6;
const OPEN_RULES = 3;

function findingList(files) {
  const groups = new Map();
  for (const file of files) {
    for (const finding of file.findings) {
      const key = `${finding.severity} ${finding.rule}`;
      if (!groups.has(key)) groups.set(key, { ...finding, count: 0, cases: [] });
      groups.get(key).count += finding.count;
      groups.get(key).cases.push({ file, ...finding });
    }
  }
  const worstFirst = (a, b) =>
    rank(a.severity) - rank(b.severity) || b.cases.length - a.cases.length || b.count - a.count;
  const rules = [...groups.values()].sort(worstFirst);
  const open = (place) => place < (files.length > 1 ? 1 : OPEN_RULES);
  return (
    rules.length > 0 &&
    el(
      "div.panel",
      rules.map((group, place) => ruleEntry(group, files.length > 1, open(place))),
    )
  );
}

function ruleEntry({ rule, severity, count, cases }, named, open) {
  const advice = REPORT.rules[rule];
  const each = Math.max(1, Math.floor(EXAMPLES / cases.length));
  const examples = cases
    .slice(0, EXAMPLES)
    .flatMap(({ file, examples }) => examples.slice(0, each).map((one) => [file, ...one]));
  const exampleRow = ([file, line, message]) =>
    el(
      "tr",
      named && el("td.name", fileLink(file)),
      el("td.line", line ? `line ${commas(line)}` : "whole file"),
      el("td", el("code", message)),
    );
  const more = count - examples.length;
  return el(
    "details",
    { open },
    el(
      "summary",
      badge(severity, severity),
      el("code", advice.rule),
      el("span.checks", advice.checks && el("span.faint", "Expected: "), withCode(advice.checks)),
      el("span.count", commas(count), named && el("span.faint", ` in ${plural(cases.length, "file")}`)),
    ),
    el(
      "div.rule",
      el(
        "dl",
        [
          ["Why it matters", advice.why],
          ["How to mend it", advice.fix],
        ].map(([term, text]) => text && [el("dt", term), el("dd", withCode(text))]),
      ),
      el("table.examples", examples.map(exampleRow)),
      more > 0 && el("p.faint", `and ${commas(more)} more in findings.parquet`),
    ),
  );
}

// Rule headers put `code` in backquotes.
const withCode = (text) => (text ?? "").split("`").map((part, place) => (place % 2 ? el("code", part) : part));

// What is wrong with a file, in a line.
function trouble(file) {
  if (file.cause) return file.cause;
  const rules = file.findings.toSorted((a, b) => rank(a.severity) - rank(b.severity) || b.count - a.count);
  const named = rules.map(({ rule, count }) => REPORT.rules[rule].rule + (count > 1 ? ` ×${commas(count)}` : ""));
  const outlying = Object.entries(file.outliers).map(([key, { high }]) => `${REPORT.titles[key]} ${high ? "high" : "low"}`);
  return [named.join(", "), outlying.join(", ")].filter(Boolean).join("; ");
}
