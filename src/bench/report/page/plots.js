// What each plot shows, and how it looks.
"use strict";

/** @typedef {import("chart.js").ChartDataset<"scatter", Point[]>} Series */
/** @typedef {import("chart.js").ChartConfiguration<"scatter", Point[]>} PlotConfiguration */
/** @typedef {{title: string, least?: number, most?: number, share?: boolean}} Axis */
/** @typedef {{file: string, caption: string, x: Axis, y: Axis, series: Series[]}} Plot */

// Okabe and Ito's colours, which colour-blind readers can tell apart. Shapes and dashes do the same in print.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b4c9a"];
/** @type {import("chart.js").PointStyle[]} */
const SHAPES = ["circle", "triangle", "rect", "rectRot"];
const DASHES = [[], [7, 3], [2, 2], [9, 3, 2, 3]];
const INK = "#1a1a1a";
const GREY = "#777777";
const FONT = { family: "Helvetica, Arial, sans-serif", size: 14 };
const MOST_PLOTTED_SOLVERS = 14;
const LONGEST_LABEL = 40;

/**
 * @param {Solver} solver
 * @param {number} rank
 * @param {Point[]} points
 * @returns {Series}
 */
function solverSeries(solver, rank, points) {
  const colour = COLOURS[rank % COLOURS.length];
  const letters = [...solver.name];
  return {
    label: letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL).join("")}…` : solver.name,
    data: thinned(points),
    borderColor: colour,
    backgroundColor: `${colour}99`,
    pointStyle: SHAPES[rank % SHAPES.length],
    pointRadius: points.length > 500 ? 1.8 : 3.2,
  };
}

/**
 * @param {string} label
 * @param {Point[]} data
 * @param {number[]} borderDash
 * @returns {Series}
 */
function recordSeries(label, data, borderDash) {
  return { label, data, showLine: true, borderColor: INK, borderWidth: 1.4, borderDash, pointRadius: 0 };
}

/**
 * @param {Benchmark} benchmark
 * @returns {Plot}
 */
function scoreAgainstOperations({ solvers, records }) {
  const cases = new Map(solvers.flatMap((solver) => solver.runs.map((run) => [run.name, run])));
  const bounds = thinned(pointsOf([...cases.values()], "T", "bound"));
  return {
    file: "score-against-T",
    caption:
      "Score against the operations allowed. Each mark is one case, and no plan can score below its lower bound." +
      (records.length ? " The contest's records are estimated means for bands of T, at 3 seconds a case." : ""),
    x: { title: "operations allowed, T" },
    y: { title: "score (lower is better)" },
    series: [
      ...solvers.map((solver, rank) => solverSeries(solver, rank, pointsOf(solver.solved, "T", "score"))),
      { label: "lower bound", data: bounds, borderColor: GREY, pointStyle: "crossRot", pointRadius: 3.2 },
      recordSeries("best contestant", recordSteps(records, "contestant"), [5, 3]),
      recordSeries("best with author", recordSteps(records, "author"), []),
    ],
  };
}

/**
 * @param {Benchmark} benchmark
 * @returns {Plot}
 */
function scoreAgainstTime({ solvers }) {
  const clouds = solvers.map((solver) => pointsOf(solver.solved, "seconds", "score"));
  const means = clouds.map((points, rank) => {
    const [x, y] = [points.map((point) => point.x), points.map((point) => point.y)].map(geometricMean);
    const series = solverSeries(solvers[rank], rank, points.length ? [{ x, y, name: "geometric mean" }] : []);
    return { ...series, backgroundColor: series.borderColor, borderColor: INK, borderWidth: 1.5, pointRadius: 8 };
  });
  const cases = clouds.map((points, rank) => {
    const series = solverSeries(solvers[rank], rank, points);
    return { ...series, backgroundColor: `${series.borderColor}66`, borderColor: "#00000000" };
  });
  return {
    file: "score-against-time",
    caption: "Score against running time. Small marks are cases, and large ones each solver's geometric means.",
    x: { title: "seconds a case" },
    y: { title: "score (lower is better)" },
    series: [...means, ...cases],
  };
}

/**
 * @param {Benchmark} benchmark
 * @param {string} measure
 * @param {(run: Run) => number} factorOf
 * @returns {Plot}
 */
function profilePlot({ solvers }, measure, factorOf) {
  const profiles = solvers.map((solver) => performanceProfile(solver, factorOf));
  const last = (/** @type {Point[]} */ points) => points[points.length - 1];
  const most = Math.max(...profiles.map((points) => last(points).x), 1.01) ** 1.05;
  const series = profiles.map((points, rank) => ({
    ...solverSeries(solvers[rank], rank, [...points, { x: most, y: last(points).y }]),
    showLine: true,
    stepped: true,
    pointRadius: 0,
    borderWidth: 2,
    borderDash: DASHES[rank % DASHES.length],
  }));
  return {
    file: `${measure}-profile`,
    caption:
      `Dolan–Moré performance profile of ${measure}: the share of cases on which a solver is within a factor τ of ` +
      "the best one. Higher is better. A failed run is within no factor.",
    x: { title: `τ, factor of the best ${measure}`, least: 1, most },
    y: { title: "share of cases", share: true },
    series: profiles.some((points) => last(points).y > 0) ? series : [],
  };
}

/**
 * The plots that this data can fill.
 * @param {Benchmark} benchmark
 */
function plotsOf(benchmark) {
  const shown = { ...benchmark, solvers: benchmark.solvers.slice(0, MOST_PLOTTED_SOLVERS) };
  const plots = [
    scoreAgainstOperations(shown),
    scoreAgainstTime(shown),
    profilePlot(shown, "score", (run) => run.score / run.best),
    profilePlot(shown, "time", (run) => run.seconds / run.fastest),
  ];
  const notes =
    (shown.solvers.length < benchmark.solvers.length
      ? ` Only the best ${MOST_PLOTTED_SOLVERS} solvers are shown.`
      : "") +
    (shown.solvers.some((solver) => solver.solved.length > MOST_POINTS)
      ? ` Thinned to ${MOST_POINTS} points each.`
      : "");
  return plots
    .map((plot) => ({ ...plot, caption: plot.caption + notes, series: plot.series.filter((one) => one.data.length) }))
    .filter((plot) => plot.series.length);
}
