// A plot's legend on the page: a button for each name, which hides and shows its series.
"use strict";

const SWATCH = { width: 26, height: 14 };

/** @param {Series} series */
function keyOf(series) {
  return series.solver === undefined ? `other ${series.label}` : `solver ${series.solver}`;
}

/**
 * The indices of the series that stand in a legend: the first for each solver, and all the others.
 * @param {Plot} plot
 */
function legendEntries(plot) {
  const keys = plot.series.map(keyOf);
  return [...keys.keys()].filter((i) => keys.indexOf(keys[i]) === i);
}

/** @param {Series} series */
function swatchOf(series) {
  const { width, height } = SWATCH;
  const svg = addSvgElement(null, "svg", {
    width,
    height,
    viewBox: `${-width / 2} ${-height / 2} ${width} ${height}`,
    "aria-hidden": "true",
  });
  /** @type {Record<string, string>} */
  const paths = {
    circle: "M5 0A5 5 0 0 1-5 0A5 5 0 0 1 5 0",
    triangle: "M0-5L5 4H-5Z",
    rect: "M-4-4H4V4H-4Z",
    rectRot: "M0-5L5 0L0 5L-5 0Z",
    crossRot: "M-4-4L4 4M4-4L-4 4",
  };
  addSvgElement(svg, "path", {
    d: series.showLine ? `M${-width / 2} 0h${width}` : paths[String(series.pointStyle)],
    fill: String(series.backgroundColor ?? "none"),
    stroke: String(series.borderColor),
    "stroke-width": Number(series.borderWidth ?? 1),
    "stroke-dasharray": String(series.borderDash ?? ""),
  });
  return svg;
}

/**
 * @param {HTMLElement} legend
 * @param {Plot} plot
 * @param {Set<string>} hidden the keys of the series that the reader has hidden
 * @param {() => void} changed
 */
function fillLegend(legend, plot, hidden, changed) {
  legend.replaceChildren();
  for (const series of legendEntries(plot).map((i) => plot.series[i])) {
    const button = addElement(legend, "button", series.label);
    button.prepend(swatchOf(series));
    button.setAttribute("aria-pressed", String(!hidden.has(keyOf(series))));
    button.addEventListener("click", () => {
      if (!hidden.delete(keyOf(series))) hidden.add(keyOf(series));
      button.setAttribute("aria-pressed", String(!hidden.has(keyOf(series))));
      changed();
    });
  }
}
