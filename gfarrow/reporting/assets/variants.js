// The variants of pangenomes: deletions to the left, substitutions in the middle, insertions to the right.

function variantsCard(files) {
  const having = files.filter((file) => file.charts.variants);
  if (!having.length) return null;
  const references = new Set(having.map((file) => file.charts.variants.reference));
  const against = references.size === 1 ? short([...references][0], 48) : "each graph's reference";
  const alleles = total(Object.values(having[0].charts.variants.alleles).flat());
  const which = files.length > 1 ? "Alleles that differ" : `${plural(alleles, "allele")} differing`;
  return card("Variants", `${which} from ${against}.`, () => variantsFigure(having, files));
}

// The bars from left to right.
function variantClasses({ sizes, alleles }) {
  function range(n) {
    if (n + 1 === sizes.length) return `${bases(sizes[n])} or more`;
    return sizes[n + 1] === sizes[n] + 1 ? bases(sizes[n]) : `${sizes[n]} to ${bases(sizes[n + 1] - 1)}`;
  }
  const indels = (type) =>
    sizes.map((size, n) => ({
      type: `${capital(type)}s`,
      tick: n ? `${prefixed(size)}+` : "1",
      label: `${plural(alleles[type][n], type)} of ${range(n)}`,
      count: alleles[type][n],
    }));
  function substitution(tick) {
    const [count] = alleles[tick];
    return { type: "Substitutions", tick, label: plural(count, tick), count };
  }
  return [...indels("deletion").reverse(), substitution("SNP"), substitution("MNP"), ...indels("insertion")];
}

function variantsFigure(having, files) {
  const classes = having.map((file) => variantClasses(file.charts.variants).map((bar, place) => ({ ...bar, place })));
  const curve = (bars) => ({
    x: bars.map((bar) => bar.place),
    y: bars.map((bar) => bar.count),
    width: 1,
    label: (i) => bars[i].label,
  });
  const ticks = classes[0].map((bar) => [bar.place, bar.tick]);
  const x = { title: "Size (bp)", ticks, range: [-0.6, ticks.length - 0.4] };
  const counts = classes.flat().map((bar) => bar.count).filter(Boolean);
  const y = { title: "Alleles", zero: true, whole: true, log: isSpread(counts) };
  if (files.length > 1) {
    const curves = classes.map((bars, n) => ({ ...curve(bars.filter((bar) => bar.count || !y.log)), file: having[n] }));
    return { x: { ...x, title: "← deletions (bp) | insertions (bp) →" }, y, marks: overlaid({}, curves, files) };
  }
  const colours = { Deletions: ORANGE, Substitutions: "#64748b", Insertions: BLUE };
  const marks = Object.entries(colours).map(([name, colour]) => ({
    ...barsOf(curve(classes[0].filter((bar) => bar.type === name))),
    name,
    colour,
  }));
  return { x, y, marks };
}
