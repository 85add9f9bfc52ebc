// What each plot shows, and how it looks.
"use strict";

/** @typedef {import("chart.js").ChartDataset<"scatter", Point[]> & {solver?: string}} Series */
/** @typedef {import("chart.js").Chart<"scatter", Point[]>} PlotChart */
/** @typedef {import("chart.js").ChartConfiguration<"scatter", Point[]>} PlotConfiguration */
/** @typedef {{title: string, least?: number, most?: number, share?: boolean}} Axis */
/** @typedef {{file: string, caption: string, x: Axis, y: Axis, series: Series[]}} Plot */

/** @type {import("chart.js").PointStyle[]} */
const SHAPES = ["circle", "triangle", "rect", "rectRot"];
const DASHES = [[], [7, 3], [2, 2], [9, 3, 2, 3]];
const MOST_PLOTTED_SOLVERS = 14;
const LONGEST_LABEL = 40;

/**
 * @param {Look} look
 * @param {Solver} solver
 * @param {number} rank
 * @param {Point[]} points
 * @returns {Series}
 */
function solverSeries(look, solver, rank, points) {
  const colour = look.colours[rank % look.colours.length];
  const letters = [...solver.name];
  const half = LONGEST_LABEL / 2; // long names often differ only at their ends
  return {
    label:
      letters.length > LONGEST_LABEL
        ? `${letters.slice(0, half).join("")}…${letters.slice(-half).join("")}`
        : solver.name,
    solver: solver.name,
    data: thinned(points),
    borderColor: colour,
    backgroundColor: `${colour}99`,
    pointStyle: SHAPES[rank % SHAPES.length],
    pointRadius: points.length > 500 ? 1.8 : 3.2,
  };
}

/**
 * @param {Look} look
 * @param {string} label
 * @param {Point[]} data
 * @param {number[]} borderDash
 * @returns {Series}
 */
function recordSeries(look, label, data, borderDash) {
  return { label, data, showLine: true, borderColor: look.ink, borderWidth: 1.4, borderDash, pointRadius: 0 };
}

/**
 * @param {Look} look
 * @param {Benchmark} benchmark
 * @returns {Plot}
 */
function scoreAgainstOperations(look, { solvers, records }) {
  const cases = new Map(solvers.flatMap((solver) => solver.runs.map((run) => [run.name, run])));
  const bounds = thinned(pointsOf([...cases.values()], "T", "bound"));
  return {
    file: "score-against-T",
    caption:
      "Score against the operations allowed. Each mark is one case, and no plan can score below its lower bound. " +
      "Solvers that tie stand side by side." +
      (records.length ? " The contest's records are estimated means for bands of T, at 3 seconds a case." : ""),
    x: { title: "operations allowed, T" },
    y: { title: "score (lower is better)" },
    series: [
      ...solvers.map((solver, rank) => solverSeries(look, solver, rank, pointsOf(solver.solved, "T", "score"))),
      { label: "lower bound", data: bounds, borderColor: look.quiet, pointStyle: "crossRot", pointRadius: 3.2 },
      recordSeries(look, "best contestant", recordSteps(records, "contestant"), [5, 3]),
      recordSeries(look, "best with author", recordSteps(records, "author"), []),
    ],
  };
}

/**
 * @param {Look} look
 * @param {Benchmark} benchmark
 * @returns {Plot}
 */
function scoreAgainstTime(look, { solvers }) {
  const clouds = solvers.map((solver) => pointsOf(solver.solved, "seconds", "score"));
  const means = clouds.map((points, rank) => {
    const [x, y] = [points.map((point) => point.x), points.map((point) => point.y)].map(geometricMean);
    const series = solverSeries(look, solvers[rank], rank, points.length ? [{ x, y, name: "geometric mean" }] : []);
    return { ...series, backgroundColor: series.borderColor, borderColor: look.ink, borderWidth: 1.5, pointRadius: 8 };
  });
  const cases = clouds.map((points, rank) => {
    const series = solverSeries(look, solvers[rank], rank, points);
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
 * @param {Look} look
 * @param {Benchmark} benchmark
 * @param {string} measure
 * @param {(run: Run) => number} factorOf
 * @returns {Plot}
 */
function profilePlot(look, { solvers }, measure, factorOf) {
  const profiles = solvers.map((solver) => performanceProfile(solver, factorOf));
  const last = (/** @type {Point[]} */ points) => points[points.length - 1];
  const most = Math.max(...profiles.map((points) => last(points).x), 1.01) ** 1.05;
  const series = profiles.map((points, rank) => ({
    ...solverSeries(look, solvers[rank], rank, [...points, { x: most, y: last(points).y }]),
    showLine: true,
    stepped: true,
    pointRadius: 0,
    borderWidth: 2,
    borderDash: DASHES[rank % DASHES.length],
    order: DASHES[rank % DASHES.length].length ? 0 : 1, // dashes go on top, where a solid line shows through them
  }));
  return {
    file: `${measure}-profile`,
    caption:
      `Dolan–Moré performance profile of ${measure}: the share of cases on which a solver is within a factor τ of ` +
      "the best one. Higher is better. A failed run is within no factor. Equal lines are drawn slightly apart.",
    x: { title: `τ, factor of the best ${measure}`, least: 1, most },
    y: { title: "share of cases", share: true },
    series: profiles.some((points) => last(points).y > 0) ? series : [],
  };
}

/**
 * The plots that this data can fill.
 * @param {Look} look
 * @param {Benchmark} benchmark
 */
function plotsOf(look, benchmark) {
  const shown = { ...benchmark, solvers: benchmark.solvers.slice(0, MOST_PLOTTED_SOLVERS) };
  const plots = [
    scoreAgainstOperations(look, shown),
    scoreAgainstTime(look, shown),
    profilePlot(look, shown, "score", (run) => run.score / run.least.score),
    profilePlot(look, shown, "time", (run) => run.seconds / run.least.seconds),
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
