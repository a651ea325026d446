// @ts-check
// Histograms of the null distributions.

/**
 * @typedef {{value: number, count: number}} Bin
 * @typedef {{name: string, observed: number, null?: Bin[], pLow: number, pHigh: number}} Statistic
 */

const PLOT = { width: 300, height: 100, margin: 12, top: 16, base: 84, gap: 50, maxBars: 40 };

/** @param {Statistic[]} statistics @param {string} nullModel @param {number} resamples */
function showStatistics(statistics, nullModel, resamples) {
  const footer = byId("statistics");
  footer.hidden = !statistics.length;
  footer.replaceChildren(
    element("p", "note", `Null distributions from ${counted(resamples, "resample")}. Null model: ${nullModel}`),
    element("div", "plots", ...statistics.map((statistic) => element("figure", "",
      element("figcaption", "",
        element("b", "", statistic.name),
        ` · P(≤) = ${Number(statistic.pLow.toPrecision(3))} · P(≥) = ${Number(statistic.pHigh.toPrecision(3))}`),
      histogram(statistic)))),
  );
}

/** @param {Statistic} statistic */
function histogram({ name, observed, null: bins = [] }) {
  const { width, height, margin, top, base, gap, maxBars } = PLOT;
  let low = bins.at(0)?.value ?? observed;
  let high = bins.at(-1)?.value ?? observed;
  // A distant observation would squeeze the null into one bar, so it gets a broken axis.
  const reach = Math.max(high - low, 10);
  const farBelow = observed < low - reach;
  const farAbove = observed > high + reach;
  if (!farBelow && !farAbove) {
    low = Math.min(low, observed);
    high = Math.max(high, observed);
  }
  const step = Math.ceil((high - low + 1) / maxBars);
  const counts = Array.from({ length: Math.floor((high - low) / step) + 1 }, () => 0);
  for (const { value, count } of bins) counts[Math.floor((value - low) / step)] += count;

  const left = margin + (farBelow ? gap : 0);
  const right = width - margin - (farAbove ? gap : 0);
  const barWidth = (right - left) / counts.length;
  const xOf = (/** @type {number} */ value) => left + (value - low + 0.5) / step * barWidth;
  const observedX = farBelow ? margin : farAbove ? width - margin : xOf(observed);
  const tallest = Math.max(...counts);

  const plot = shape("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `Null distribution of ${name}` });
  counts.forEach((count, index) => {
    if (!count) return;
    const barHeight = Math.max(1, (base - top - 4) * count / tallest);
    const first = low + index * step;
    const values = step > 1 ? `${formatCount(first)} to ${formatCount(first + step - 1)}` : formatCount(first);
    plot.append(shape("rect",
      { class: "bar", x: left + index * barWidth + 0.5, y: base - barHeight, width: barWidth - 1, height: barHeight },
      shape("title", {}, `${values}: ${counted(count, "resample")}`)));
  });
  for (const value of new Set([low, Math.round((low + high) / 2), high])) {
    plot.append(shape("text", { x: xOf(value), y: height - 3, "text-anchor": anchorAt(xOf(value), 20) }, formatCount(value)));
  }
  if (farBelow || farAbove) plot.append(shape("line", { class: "gap", x1: margin, x2: width - margin, y1: base, y2: base }));
  plot.append(
    shape("line", { class: "axis", x1: left, x2: right, y1: base, y2: base }),
    shape("line", { class: "observed", x1: observedX, x2: observedX, y1: top, y2: base }),
    shape("text", { class: "observed", x: observedX, y: top - 4, "text-anchor": anchorAt(observedX, 50) }, `observed ${formatCount(observed)}`),
  );
  return plot;
}

/** Keeps text inside the plot. @param {number} x @param {number} halfWidth */
function anchorAt(x, halfWidth) {
  return x < halfWidth ? "start" : x > PLOT.width - halfWidth ? "end" : "middle";
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {...(Node | string)} content */
function shape(tag, attributes, ...content) {
  const created = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, String(value));
  created.append(...content);
  return created;
}
