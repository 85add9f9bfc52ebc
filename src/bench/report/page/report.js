// Puts the plots on the page, each with buttons that save it.
"use strict";

/** Of a saved figure, in CSS pixels. Its text is 7 points high when it is 9.5 cm wide. */
const FIGURE_SIZE = { width: 540, height: 380 };
const PNG_SCALE = 4;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {string} [text]
 */
function addElement(parent, tag, text = "") {
  const element = document.createElement(tag);
  element.textContent = text;
  parent.append(element);
  return element;
}

/**
 * Draws a plot at the size for saving, without the series that the reader has hidden, and returns what `read` makes of
 * the canvas.
 * @param {Plot} plot
 * @param {import("chart.js").Chart<"scatter", Point[]>} shown
 * @param {HTMLCanvasElement} canvas
 * @param {number} devicePixelRatio
 * @param {() => string} read
 */
function drawForSaving(plot, shown, canvas, devicePixelRatio, read) {
  const visible = plot.series.filter((_, i) => shown.isDatasetVisible(i));
  const configuration = configurationOf(visible.length ? { ...plot, series: visible } : plot);
  Object.assign(canvas, FIGURE_SIZE);
  const options = { ...configuration.options, responsive: false, devicePixelRatio };
  const chart = new Chart(canvas, { ...configuration, options });
  const address = read();
  chart.destroy();
  return address;
}

/** @type {Record<string, (plot: Plot, shown: import("chart.js").Chart<"scatter", Point[]>) => string>} */
const SAVERS = {
  svg(plot, shown) {
    const { canvas, text } = svgCanvas(FIGURE_SIZE.width, FIGURE_SIZE.height);
    return drawForSaving(plot, shown, canvas, 1, () =>
      URL.createObjectURL(new Blob([text()], { type: "image/svg+xml" })),
    );
  },
  png(plot, shown) {
    const canvas = document.createElement("canvas");
    return drawForSaving(plot, shown, canvas, PNG_SCALE, () => canvas.toDataURL("image/png"));
  },
};

/**
 * @param {Element} parent
 * @param {Plot} plot
 */
function addPlot(parent, plot) {
  const figure = addElement(parent, "figure");
  figure.id = plot.file;
  const canvas = addElement(addElement(figure, "div"), "canvas");
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", plot.caption);
  const chart = new Chart(canvas, configurationOf(plot));
  const buttons = addElement(addElement(figure, "figcaption", plot.caption), "div");
  for (const [ending, addressOf] of Object.entries(SAVERS)) {
    addElement(buttons, "button", `Save ${ending.toUpperCase()}`).addEventListener("click", () => {
      const link = { href: addressOf(plot, chart), download: `${plot.file}.${ending}` };
      Object.assign(document.createElement("a"), link).click();
    });
  }
}

document.addEventListener("DOMContentLoaded", () => {
  const place = document.getElementById("plots");
  if (typeof Chart === "undefined" || !place) return;
  const plots = plotsOf(readBenchmark());
  for (const plot of plots) addPlot(place, plot);
  if (!plots.length) addElement(place, "p", "No run scored, so there is nothing to plot.");
});
