// The report's data, and the series that the plots make of it.
"use strict";

/** @typedef {string | number | null} Cell */
/** @typedef {{key: string, heading: string, rounded: boolean}} CaseColumn */
/**
 * What html.c writes. A row is a run, and the worst come first. It has a cell for each column, and then the address of
 * its plan or viewer page inside `plans`, or "". The solvers are in the order of their ranks.
 * @typedef {{columns: CaseColumn[], rows: Cell[][], plans: string, solvers: string[], records: RecordBand[]}} PageData
 */
/** @typedef {{from: number, below: number, cases: number, contestant: number, author: number}} RecordBand */
/** @typedef {{score: number, seconds: number}} Leaders The least of each on a case, among the runs that scored. */
/** @typedef {{name: string, score: number, seconds: number, T: number, bound: number, least: Leaders}} Run */
/** @typedef {{name: string, runs: Run[], solved: Run[]}} Solver */
/** @typedef {{solvers: Solver[], records: RecordBand[]}} Benchmark */
/** @typedef {{x: number, y: number, name?: string}} Point */

/** More points than this in one series hide each other, and slow the page. */
const MOST_POINTS = 2000;

/**
 * An unknown number becomes NaN.
 * @param {PageData} data
 * @returns {Benchmark}
 */
function benchmarkOf({ columns, rows, solvers, records }) {
  const places = ["score", "seconds", "T", "bound"].map((key) => columns.findIndex((column) => column.key === key));
  const runsOf = new Map(solvers.map((name) => [name, /** @type {Run[]} */ ([])]));
  /** @type {Map<string, Leaders>} */
  const cases = new Map();
  for (const row of rows) {
    const name = String(row[0]);
    const [score, seconds, T, bound] = places.map((place) => Number(row[place] ?? NaN));
    const least = cases.get(name) ?? { score: Infinity, seconds: Infinity };
    cases.set(name, least);
    if (score > 0 && score < least.score) least.score = score;
    if (score > 0 && seconds < least.seconds) least.seconds = seconds;
    runsOf.get(String(row[1]))?.push({ name, score, seconds, T, bound, least });
  }
  // In the order of the cases' names, so that thinning keeps a fair sample, and the same one of each solver.
  const byName = (/** @type {Run} */ a, /** @type {Run} */ b) => (a.name < b.name ? -1 : 1);
  return {
    solvers: [...runsOf].map(([name, runs]) => ({
      name,
      runs: runs.sort(byName),
      solved: runs.filter((run) => run.score > 0),
    })),
    records,
  };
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
