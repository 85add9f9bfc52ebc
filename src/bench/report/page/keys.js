// Lets the keyboard walk over a plot's marks, and shows for each what the pointer would.
"use strict";

const KEYS_HELP = "Left and right arrows go from mark to mark, and up and down from series to series.";

/**
 * @param {HTMLCanvasElement} canvas
 * @param {HTMLElement} readout
 * @param {() => {plot: Plot, chart: PlotChart}} current
 */
function followKeys(canvas, readout, current) {
  let series = 0;
  let place = -1; // among the series' marks, from left to right

  /** The indices of a series' marks, from left to right. @param {Point[]} points */
  const inOrder = (points) => [...points.keys()].sort((a, b) => points[a].x - points[b].x);

  /** @param {{datasetIndex: number, index: number}[]} marks @param {string} text */
  function show(marks, text) {
    const { chart } = current();
    chart.setActiveElements(marks);
    chart.tooltip?.setActiveElements(marks, { x: 0, y: 0 });
    chart.render();
    readout.textContent = text;
  }

  /** Goes on to the next series that is shown, and to its mark for the same case or else the nearest. @param {number} step */
  function changeSeries(step) {
    const { plot, chart } = current();
    const from = plot.series[series].data[inOrder(plot.series[series].data)[Math.max(place, 0)]];
    for (let tries = 0; tries < plot.series.length; tries++) {
      series = (series + step + plot.series.length) % plot.series.length;
      if (chart.isDatasetVisible(series)) break;
    }
    const points = plot.series[series].data;
    const distances = inOrder(points).map((i) =>
      from.name && points[i].name === from.name ? -1 : Math.abs(points[i].x - from.x),
    );
    place = distances.indexOf(Math.min(...distances));
  }

  /** @type {Record<string, () => unknown>} */
  const moves = {
    ArrowRight: () => place++,
    ArrowLeft: () => place--,
    Home: () => (place = 0),
    End: () => (place = Infinity),
    ArrowDown: () => changeSeries(1),
    ArrowUp: () => changeSeries(-1),
  };

  canvas.tabIndex = 0;
  canvas.addEventListener("focus", () => (readout.textContent = KEYS_HELP));
  canvas.addEventListener("blur", () => show([], ""));
  canvas.addEventListener("keydown", (event) => {
    if (event.key === "Escape") show([], KEYS_HELP);
    if (!Object.hasOwn(moves, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const { plot, chart } = current();
    if (chart.isDatasetVisible(series)) moves[event.key]();
    else changeSeries(1);
    if (!chart.isDatasetVisible(series)) return;
    const order = inOrder(plot.series[series].data);
    place = Math.min(Math.max(place, 0), order.length - 1);
    show([{ datasetIndex: series, index: order[place] }], describeMark(plot, series, order[place]));
  });
}
