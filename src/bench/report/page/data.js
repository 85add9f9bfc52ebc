// The report's data, and the series that the plots make of it.
"use strict";

/**
 * A run as report_html.c writes it: its case, score (0 for a failure) and seconds; then the case's T, bound, best score
 * and least seconds.
 * @typedef {[string, number, number?, number?, number?, number?, number?]} RunRow
 */
/** @typedef {{name: string, runs: RunRow[]}} SolverRows */
/** @typedef {{from: number, below: number, cases: number, contestant: number, author: number}} RecordBand */
/** @typedef {{name: string, score: number, seconds: number, T: number, bound: number, best: number, fastest: number}} Run */
/** @typedef {{name: string, runs: Run[], solved: Run[]}} Solver */
/** @typedef {{solvers: Solver[], records: RecordBand[]}} Benchmark */
/** @typedef {{x: number, y: number, name?: string}} Point */

/** More points than this in one series hide each other, and slow the page. */
const MOST_POINTS = 2000;

/**
 * An unknown number becomes NaN.
 * @returns {Benchmark}
 */
function readBenchmark() {
  /** @type {{solvers: SolverRows[], records: RecordBand[]}} */
  const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
  const solvers = data.solvers.map(({ name, runs: rows }) => {
    const runs = rows.map(([name, ...numbers]) => {
      const [score, seconds, T, bound, best, fastest] = numbers.map((number) => number ?? NaN);
      return { name, score, seconds, T, bound, best, fastest };
    });
    return { name, runs, solved: runs.filter((run) => run.score > 0) };
  });
  return { solvers, records: data.records };
}

/**
 * Evenly spaced points, with the first and the last among them.
 * @param {Point[]} points
 */
function thinned(points) {
  if (points.length <= MOST_POINTS) return points;
  const step = (points.length - 1) / (MOST_POINTS - 1);
  return Array.from({ length: MOST_POINTS }, (_, i) => points[Math.round(i * step)]);
}

/**
 * One point a run, for those that logarithmic axes can show.
 * @param {Run[]} runs
 * @param {"T" | "seconds"} x
 * @param {"score" | "bound"} y
 * @returns {Point[]}
 */
function pointsOf(runs, x, y) {
  return runs.filter((run) => run[x] > 0 && run[y] > 0).map((run) => ({ x: run[x], y: run[y], name: run.name }));
}

/** @param {number[]} values */
function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/**
 * A step for each band of T: the mean over its bands of D, by their numbers of cases.
 * @param {RecordBand[]} records
 * @param {"contestant" | "author"} whose
 * @returns {Point[]}
 */
function recordSteps(records, whose) {
  return [...new Set(records.map((band) => band.from))].flatMap((from) => {
    const bands = records.filter((band) => band.from === from);
    const cases = bands.reduce((sum, band) => sum + band.cases, 0);
    const y = bands.reduce((sum, band) => sum + band.cases * band[whose], 0) / cases;
    return [from, bands[0].below - 1].map((x) => ({ x, y }));
  });
}

/**
 * Dolan and Moré's profile: for each factor x, the share y of the solver's cases on which it came within x of the best.
 * A failure comes within no factor, so a solver that has some never reaches 1.
 * @param {Solver} solver
 * @param {(run: Run) => number} factorOf
 * @returns {Point[]}
 */
function performanceProfile(solver, factorOf) {
  const factors = Float64Array.from(solver.solved, factorOf).filter(Number.isFinite).sort();
  const points = Array.from(factors, (x, i) => ({ x, y: (i + 1) / solver.runs.length }));
  const corners = points.filter((point, i) => point.x !== factors[i + 1]);
  return corners[0]?.x === 1 ? corners : [{ x: 1, y: 0 }, ...corners];
}
