// An axis: the range that it shows, where a value lies on it, and its ticks.
//
// It is given as {title}, and optionally: `log`; `zero` to start there; `whole` for no ticks between integers;
// and a `range` and `ticks` ([value, text] pairs) of its own. A `range` on a log axis is in powers of ten.

const onAxis = (axis, value) => (axis.log ? Math.log10(value) : value);

function fullRange(axis, values, margin) {
  if (axis.range) return axis.range;
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    const place = onAxis(axis, value);
    if (Number.isFinite(place)) [low, high] = [Math.min(low, place), Math.max(high, place)];
  }
  if (low > high) return [0, 1];
  if (axis.zero && axis.log) low = Math.min(low, Math.max(0, Math.floor(low))) - 0.3; // so that the least bar shows
  const fromZero = axis.zero && !axis.log;
  const room = margin * (high - (fromZero ? 0 : low)) || (low === high ? 1 : 0);
  return [fromZero ? 0 : low - room, high + room];
}

// 0 to 87, at most 6 -> 0, 20, 40, 60, 80.
function roundNumbers(low, high, most, leastStep = 0) {
  const rough = (high - low) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(leastStep, power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999));
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

// 1500000 -> "1.5M".
function prefixed(value) {
  const power = Math.max(0, Math.min(6, Math.floor(Math.log10(Math.abs(value) * 1.000001) / 3)));
  return `${Number((value / 1000 ** power).toPrecision(10))}${" kMGTPE"[power].trim()}`;
}

// Round values between two powers of ten: powers themselves where enough of them fit.
function logTicks(low, high, most) {
  if (high - low < 0.8) return roundNumbers(10 ** low, 10 ** high, most);
  if (high - low >= 2) return roundNumbers(low, high, most + 2, 1).map((power) => 10 ** power);
  return roundNumbers(Math.floor(low), high, 10, 1)
    .flatMap((power) => [1, 2, 5].map((factor) => factor * 10 ** power))
    .filter((value) => value >= 10 ** low && value <= 10 ** high);
}

// [place, text] pairs. An axis with `decades` holds logarithms already, so that its bars are equally wide.
function ticksOf(axis, [from, to], most) {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  if (axis.ticks) return axis.ticks.filter(([place]) => place >= low && place <= high);
  if (axis.log || axis.decades)
    return logTicks(low, high, most).map((value) => [Math.log10(value), (axis.decades ?? prefixed)(value)]);
  return roundNumbers(low, high, most, axis.whole ? 1 : 0).map((value) => [value, prefixed(value)]);
}

// Maps a range to pixels, and back.
function scale(axis, range, [start, end]) {
  const [from, to] = range;
  const pixel = (place) => start + ((place - from) / (to - from)) * (end - start);
  return {
    range,
    start,
    end,
    pixel,
    // Zero on a log axis lies far off the chart.
    of: (value) => Math.max(-1e6, Math.min(1e6, pixel(onAxis(axis, value)))),
    place: (at) => from + ((at - start) / (end - start)) * (to - from),
    clamp: (at) => Math.max(Math.min(start, end), Math.min(Math.max(start, end), at)),
  };
}
