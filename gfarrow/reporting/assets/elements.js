// The report's data, and the small parts that every section is built from.
"use strict";

const REPORT = JSON.parse(document.getElementById("data").textContent);
REPORT.files.forEach((file, number) => (file.number = number));

// Worst first.
const VERDICTS = { unreadable: "Unreadable", error: "Errors", warning: "Warnings", pass: "Pass" };
const rank = (verdict) => Object.keys(VERDICTS).indexOf(verdict);
const hasOutliers = (file) => Object.keys(file.outliers).length > 0;

// el("td.number", {title: "…"}, "12"). Strings become text nodes, so nothing from a file is ever parsed as HTML.
function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes.filter(Boolean));
  if (children[0]?.constructor === Object) Object.assign(node, children.shift());
  return fill(node, children);
}

function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return node;
}

const COMMAS = new Intl.NumberFormat("en-US", { maximumFractionDigits: 2 });
const THREE_DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const commas = (number) => COMMAS.format(number);
const plural = (count, noun) => `${commas(count)} ${noun}${count === 1 ? "" : "s"}`;
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

function bases(count) {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(count * 1.0005) / 3)));
  return `${THREE_DIGITS.format(count / 1000 ** power)} ${["bp", "kb", "Mb", "Gb", "Tb"][power]}`;
}

const IN_BASES = /length$|(^|_)n\d+$|(^|_)aun$|^(shortest|longest|largest|aligned_bases)/;

function statistic(key, value) {
  if (typeof value !== "number") return value ?? "–";
  if (REPORT.shares.includes(key)) return `${(100 * value).toFixed(key === "mean_identity" ? 2 : 1)}%`;
  return IN_BASES.test(key) ? bases(value) : commas(value);
}

// A statistic with its exact value as a tooltip, and a mark if it is an outlier.
function statisticCell(selector, file, key) {
  const value = file.stats[key];
  const outlier = file.outliers[key];
  const exact = typeof value === "number" && !REPORT.shares.includes(key) ? commas(value) : statistic(key, value);
  if (!outlier) return el(`${selector}.${value ? "" : "faint"}`, { title: exact }, statistic(key, value));
  const title = `${exact}: an outlier; the median is ${statistic(key, outlier.median)}`;
  return el(selector, { title }, el(`mark.${outlier.high ? "high" : "low"}`, statistic(key, value)));
}

const badge = (verdict, text = VERDICTS[verdict]) => el(`span.badge.${verdict}`, text);

function fileLink(file, text = file.name) {
  const onclick = (event) => {
    event.preventDefault();
    event.stopPropagation();
    openFile(file);
  };
  return el("a", { href: `#file-${file.number + 1}`, title: file.name, onclick }, text);
}

const section = (title, ...children) => el("section", el("h2", title), children);
