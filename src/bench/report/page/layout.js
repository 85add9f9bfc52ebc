// Puts a plot into the terms of Chart.js.
"use strict";

const MOST_TICKS = 9;

/** In pixels: what the vertical axis takes from a plot's width, and the least space between labels. */
const AXIS_WIDTH = 120;
const LABEL_GAP = 6;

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
 * Leaves out the ticks of a horizontal axis whose labels would touch the one before.
 * @param {number[]} ticks
 * @param {number} span the logarithm of the axis' most over its least
 * @param {import("chart.js").Chart} chart
 */
function withoutOverlaps(ticks, span, { ctx, width }) {
  ctx.font = `${FONT.size}px ${FONT.family}`;
  let taken = -Infinity;
  return ticks.filter((value) => {
    const middle = (Math.log(value) / span) * (width - AXIS_WIDTH);
    const half = (ctx.measureText(formatNumber(value)).width + LABEL_GAP) / 2;
    if (middle - half < taken) return false;
    taken = middle + half;
    return true;
  });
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
 * @param {Look} look
 * @param {Plot} plot
 * @param {"x" | "y"} which
 * @returns {import("chart.js").ScaleOptions<"linear" | "logarithmic">}
 */
function scaleOf(look, plot, which) {
  const axis = plot[which];
  const values = plot.series.flatMap((series) => series.data.map((point) => point[which]));
  const [least, most] = axis.share ? [-0.03, 1.04] : logarithmicRange(values);
  const [min, max] = [axis.least ?? least, axis.most ?? most];
  return {
    type: axis.share ? "linear" : "logarithmic",
    min,
    max,
    title: { display: true, text: axis.title, color: look.ink, font: FONT },
    grid: { color: look.rule, borderColor: look.ink, tickColor: look.ink, tickLength: 5 },
    ticks: {
      color: look.ink,
      font: FONT,
      padding: 5,
      maxRotation: 0,
      callback: (value) => formatNumber(Number(value)),
    },
    afterBuildTicks(scale) {
      const round = axis.share ? [0, 0.2, 0.4, 0.6, 0.8, 1] : logarithmicTicks(min, max);
      const ticks = which === "x" ? withoutOverlaps(round, Math.log(max / min), scale.chart) : round;
      scale.ticks = ticks.map((value) => ({ value }));
    },
  };
}

/**
 * @param {Plot} plot
 * @param {number} series
 * @param {number} index
 */
function describeMark(plot, series, index) {
  const { name, x, y } = plot.series[series].data[index];
  const [across, up] = [x, y].map((value) => formatNumber(Number(value.toFixed(value < 100 ? 4 : 0))));
  return `${plot.series[series].label}${name ? `, ${name}` : ""}: ${up} at ${across}`;
}

/**
 * @param {import("chart.js").Chart} chart
 * @param {Plot} plot
 * @returns {import("chart.js").LegendItem[]}
 */
function legendItems(chart, plot) {
  const items = Chart.defaults.plugins.legend.labels.generateLabels(chart);
  return legendEntries(plot).flatMap((index) => {
    const series = plot.series[index];
    const line = { pointStyle: "line", lineDash: series.borderDash, lineWidth: series.borderWidth };
    return items
      .filter((item) => item.datasetIndex === index)
      .map((item) => Object.assign(item, series.showLine ? line : {}));
  });
}

/**
 * @param {Look} look
 * @param {Plot} plot
 * @param {boolean} withLegend a saved figure has its own, but the page has buttons
 * @returns {PlotConfiguration}
 */
function configurationOf(look, plot, withLegend) {
  const paper = {
    id: "paper",
    beforeDraw(/** @type {import("chart.js").Chart} */ { ctx, width, height }) {
      ctx.fillStyle = look.paper;
      ctx.fillRect(0, 0, width, height);
    },
  };
  const onlyLines = plot.series.every((series) => series.showLine);
  return {
    type: "scatter",
    // A `segment` makes Chart.js draw lines by calls that svg.js can follow, not through a Path2D.
    data: { datasets: plot.series.map((series) => ({ ...series, segment: {} })) },
    plugins: [paper, tiesPlugin(plot)],
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: { padding: { top: 4, right: 14 } },
      scales: { x: scaleOf(look, plot, "x"), y: scaleOf(look, plot, "y") },
      plugins: {
        legend: {
          display: withLegend,
          labels: {
            color: look.ink,
            font: FONT,
            padding: 14,
            usePointStyle: !onlyLines,
            boxWidth: onlyLines ? 28 : 10,
            boxHeight: onlyLines ? 0 : 8,
            generateLabels: (chart) => legendItems(chart, plot),
          },
        },
        tooltip: { callbacks: { label: (item) => describeMark(plot, item.datasetIndex, item.dataIndex) } },
      },
    },
  };
}
