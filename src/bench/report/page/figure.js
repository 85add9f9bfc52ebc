// A plot on the page, with its legend and the buttons that save it.
"use strict";

/** Of a saved figure, in CSS pixels. Its text is 7 points high when it is 9.5 cm wide. */
const FIGURE_SIZE = { width: 540, height: 380 };
const PNG_SCALE = 4;

/**
 * Draws a plot at the size for saving, and returns what `read` makes of the canvas.
 * @param {Plot} plot
 * @param {HTMLCanvasElement} canvas
 * @param {number} devicePixelRatio
 * @param {() => string} read
 */
function drawForSaving(plot, canvas, devicePixelRatio, read) {
  const configuration = configurationOf(LOOK_FOR_SAVING, plot, true);
  Object.assign(canvas, FIGURE_SIZE);
  const options = { ...configuration.options, responsive: false, devicePixelRatio };
  const chart = new Chart(canvas, { ...configuration, options });
  const address = read();
  chart.destroy();
  return address;
}

/** @type {Record<string, (plot: Plot) => string>} */
const SAVERS = {
  svg(plot) {
    const { canvas, text } = svgCanvas(FIGURE_SIZE.width, FIGURE_SIZE.height);
    return drawForSaving(plot, canvas, 1, () => URL.createObjectURL(new Blob([text()], { type: "image/svg+xml" })));
  },
  png(plot) {
    const canvas = document.createElement("canvas");
    return drawForSaving(plot, canvas, PNG_SCALE, () => canvas.toDataURL("image/png"));
  },
};

/**
 * Returns a function that draws it again in another look.
 * @param {Element} parent
 * @param {Plot} plot
 * @param {() => Plot} forSaving the same plot in LOOK_FOR_SAVING
 */
function addFigure(parent, plot, forSaving) {
  const figure = addElement(parent, "figure");
  figure.id = plot.file;
  const legend = Object.assign(addElement(figure, "div"), { className: "legend" });
  const canvas = addElement(Object.assign(addElement(figure, "div"), { className: "frame" }), "canvas");
  canvas.setAttribute("role", "application"); // so that a screen reader passes the arrow keys on
  canvas.setAttribute("aria-label", plot.caption);
  const readout = addElement(figure, "output");
  const buttons = addElement(addElement(figure, "figcaption", plot.caption), "div");
  /** @type {Set<string>} */
  const hidden = new Set();
  for (const [ending, addressOf] of Object.entries(SAVERS)) {
    addElement(buttons, "button", `Save ${ending.toUpperCase()}`).addEventListener("click", () => {
      const whole = forSaving();
      const series = whole.series.filter((one) => !hidden.has(keyOf(one)));
      const link = {
        href: addressOf(series.length ? { ...whole, series } : whole),
        download: `${plot.file}.${ending}`,
      };
      Object.assign(document.createElement("a"), link).click();
    });
  }

  /** @type {PlotChart} */
  let chart;
  function showChosen() {
    plot.series.forEach((series, i) => chart.setDatasetVisibility(i, !hidden.has(keyOf(series))));
    chart.update();
  }
  /** @param {Look} look @param {Plot} inLook */
  function draw(look, inLook) {
    plot = inLook;
    fillLegend(legend, plot, hidden, showChosen);
    chart?.destroy();
    chart = new Chart(canvas, configurationOf(look, plot, false));
    if (hidden.size) showChosen();
  }
  draw(lookOfPage(), plot);
  followKeys(canvas, readout, () => ({ plot, chart }));
  return draw;
}
