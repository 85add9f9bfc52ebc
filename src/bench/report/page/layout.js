// Puts a plot into the terms of Chart.js.
"use strict";

const MOST_TICKS = 9;

/** @param {number} value */
function formatNumber(value) {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 12 });
}

/**
 * Round values for a logarithmic axis: the finest kind of which few enough fit.
 * @param {number} least
 * @param {number} most
 */
function logarithmicTicks(least, most) {
  const within = (/** @type {number} */ value) => value >= least && value <= most;
  const first = Math.floor(Math.log10(least));
  const decades = Array.from({ length: Math.ceil(Math.log10(most)) - first + 1 }, (_, i) => 10 ** (first + i));
  if (most < 4 * least) {
    const unit = 10 ** Math.floor(Math.log10((most - least) / 4));
    const step = unit * ([1, 2, 5].find((multiple) => (most - least) / (unit * multiple) < MOST_TICKS - 2) ?? 10);
    return Array.from({ length: MOST_TICKS }, (_, i) => (Math.floor(least / step) + i) * step).filter(within);
  }
  for (const multiples of [[1, 2, 3, 5], [1, 2, 5], [1, 3], [1]]) {
    const ticks = decades.flatMap((decade) => multiples.map((multiple) => multiple * decade)).filter(within);
    if (ticks.length <= MOST_TICKS) return ticks;
  }
  return decades.filter((value, i) => within(value) && i % Math.ceil(decades.length / MOST_TICKS) === 0);
}

/**
 * The values' range, with a margin so that no mark sits on the frame.
 * @param {number[]} values
 */
function logarithmicRange(values) {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const margin = Math.max((most / least) ** 0.035, 1.02);
  return [least / margin, most * margin];
}

/**
 * @param {Plot} plot
 * @param {"x" | "y"} which
 * @returns {import("chart.js").ScaleOptions<"linear" | "logarithmic">}
 */
function scaleOf(plot, which) {
  const axis = plot[which];
  const values = plot.series.flatMap((series) => series.data.map((point) => point[which]));
  const [least, most] = axis.share ? [0, 1.02] : logarithmicRange(values);
  const [min, max] = [axis.least ?? least, axis.most ?? most];
  const ticks = axis.share ? [0, 0.2, 0.4, 0.6, 0.8, 1] : logarithmicTicks(min, max);
  return {
    type: axis.share ? "linear" : "logarithmic",
    min,
    max,
    title: { display: true, text: axis.title, color: INK, font: FONT },
    grid: { color: "#e8e8e8", borderColor: INK, tickColor: INK, tickLength: 5 },
    ticks: { color: INK, font: FONT, padding: 5, maxRotation: 0, callback: (value) => formatNumber(Number(value)) },
    afterBuildTicks: (scale) => (scale.ticks = ticks.map((value) => ({ value }))),
  };
}

/**
 * Series with the same label share one entry of the legend, which shows and hides them together.
 * @param {import("chart.js").Chart} chart
 * @param {string} label
 */
function toggleSeries(chart, label) {
  chart.data.datasets.forEach((series, i) => {
    if (series.label === label) chart.setDatasetVisibility(i, !chart.isDatasetVisible(i));
  });
  chart.update();
}

/**
 * @param {import("chart.js").Chart} chart
 * @param {Plot} plot
 * @returns {import("chart.js").LegendItem[]}
 */
function legendItems(chart, plot) {
  const labels = plot.series.map((series) => series.label);
  return Chart.defaults.plugins.legend.labels
    .generateLabels(chart)
    .filter((item, i) => labels.indexOf(item.text) === i)
    .map((item) => {
      const series = plot.series[labels.indexOf(item.text)];
      const line = { pointStyle: "line", lineDash: series.borderDash, lineWidth: series.borderWidth };
      return series.showLine ? Object.assign(item, line) : item;
    });
}

/**
 * @param {Plot} plot
 * @returns {PlotConfiguration}
 */
function configurationOf(plot) {
  const paper = {
    id: "paper",
    beforeDraw(/** @type {import("chart.js").Chart} */ { ctx, width, height }) {
      ctx.fillStyle = "#ffffff";
      ctx.fillRect(0, 0, width, height);
    },
  };
  const onlyLines = plot.series.every((series) => series.showLine);
  return {
    type: "scatter",
    // A `segment` makes Chart.js draw lines by calls that svg.js can follow, not through a Path2D.
    data: { datasets: plot.series.map((series) => ({ ...series, segment: {} })) },
    plugins: [paper],
    options: {
      animation: false,
      aspectRatio: 1.5,
      layout: { padding: { top: 4, right: 14 } },
      scales: { x: scaleOf(plot, "x"), y: scaleOf(plot, "y") },
      plugins: {
        legend: {
          labels: {
            color: INK,
            font: FONT,
            padding: 14,
            usePointStyle: !onlyLines,
            boxWidth: onlyLines ? 28 : 10,
            boxHeight: onlyLines ? 0 : 8,
            generateLabels: (chart) => legendItems(chart, plot),
          },
          onClick(_event, item) {
            toggleSeries(this.chart, item.text);
          },
        },
        tooltip: {
          callbacks: {
            label({ dataset, dataIndex, datasetIndex }) {
              const { name, x, y } = plot.series[datasetIndex].data[dataIndex];
              const [across, up] = [x, y].map((value) => formatNumber(Number(value.toFixed(value < 100 ? 4 : 0))));
              return `${dataset.label}${name ? `, ${name}` : ""}: ${up} at ${across}`;
            },
          },
        },
      },
    },
  };
}
