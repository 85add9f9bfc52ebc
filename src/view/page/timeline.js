// Moves through the states that the judge recorded. It copies what each frame lists, and knows none of the rules.

/**
 * @typedef {[c: number, m: number, y: number]} Colour
 * @typedef {[kind: number, cell: number, other: number, line: number, grams: number]} Operation
 * @typedef {[stock: number, lost: number, wasteCost: number, errorCost: number]} RunningScore see running_score.h
 * @typedef {[done: number, Operation, walls: number[], runs: number[], wells: number[], RunningScore | []]} Frame
 * @typedef {[done: number, colour: Colour, error: number, running: RunningScore, weights: number[]]} Delivery
 * @typedef {{cells: number, grams: number, colour: Colour}} Well
 * @typedef {{open: Uint8Array, wellOf: Uint16Array, wells: Well[], running: RunningScore}} Palette
 *
 * @typedef {object} Verdict
 * @property {number} score
 * @property {number} waste_cost
 * @property {number} error_cost
 * @property {number} operations
 * @property {?{operation: number, line: number, reason: string}} fault
 *
 * @typedef {object} PlanData
 * @property {string} name
 * @property {Verdict} verdict
 * @property {Operation} [refused]
 * @property {Delivery[]} deliveries
 * @property {Frame[]} frames see frames.h
 *
 * @typedef {object} PageData
 * @property {number} side
 * @property {number} operationLimit
 * @property {number} gramCost
 * @property {number} focus
 * @property {Colour[]} tubes
 * @property {Colour[]} targets
 * @property {PlanData[]} plans one or two
 */

const [ADD, DELIVER, DISCARD, TOGGLE] = [1, 2, 3, 4];
const ERROR_POINTS = 10000;

/** More of them make seeking faster, and take more memory. */
const SNAPSHOTS = 64;

/**
 * How many of these frames or deliveries come before `done` operations.
 * @param {Frame[] | Delivery[]} events
 * @param {number} done
 */
function countBefore(events, done) {
  let low = 0;
  for (let high = events.length; low < high;) {
    const middle = (low + high) >> 1;
    if (events[middle][0] < done) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** @param {Palette} palette @returns {Palette} */
function copyPalette({ open, wellOf, wells, running }) {
  return { open: open.slice(), wellOf: wellOf.slice(), wells: wells.slice(), running };
}

/** @param {Palette} palette @param {Frame} frame */
function applyFrame(palette, [, , walls, runs, wells, running]) {
  if (running.length) palette.running = running;
  for (let i = 0; i < walls.length; i += 2) palette.open[walls[i]] = walls[i + 1];
  for (let i = 0; i < runs.length; i += 3) palette.wellOf.fill(runs[i + 2], runs[i], runs[i] + runs[i + 1]);
  for (let i = 0; i < wells.length; i += 6) {
    const [entry, cells, grams, c, m, y] = wells.slice(i, i + 6);
    palette.wells[entry] = { cells, grams, colour: [c, m, y] };
  }
}

/** @param {RunningScore} running */
function scoreOf([, , wasteCost, errorCost]) {
  return 1 + wasteCost + errorCost;
}

class Timeline {
  /** @param {PlanData} plan @param {number} side */
  constructor({ frames, deliveries, verdict, refused }, side) {
    this.faulty = Boolean(verdict.fault);
    // A fault is a moment of its own, after the last legal operation, in which nothing changes.
    this.end = verdict.operations + Number(this.faulty);
    if (this.faulty) frames = [...frames, [this.end, refused ?? [0, 0, 0, 0, 0], [], [], [], []]];
    this.deliveries = deliveries;
    this.frames = frames;
    this.spacing = Math.ceil(frames.length / SNAPSHOTS);
    /** @type {Palette} */
    this.palette = {
      open: new Uint8Array(side * side),
      wellOf: new Uint16Array(side * side),
      wells: [],
      running: [0, 0, 0, 0],
    };
    /** @type {Palette[]} */
    this.snapshots = [];
    frames.forEach((frame, index) => {
      applyFrame(this.palette, frame);
      if (index % this.spacing === 0) this.snapshots.push(copyPalette(this.palette));
    });
    this.index = frames.length - 1;
  }

  /** How many operations lie behind the state on show. */
  get done() {
    return this.frames[this.index][0];
  }

  get operation() {
    return this.frames[this.index][1];
  }

  get atEnd() {
    return this.done === this.end;
  }

  get atFault() {
    return this.faulty && this.atEnd;
  }

  /** The target just delivered or next to be. After the last delivery, it is one too many. */
  get target() {
    return countBefore(this.deliveries, this.done);
  }

  /** The operation that delivers a target. Before the first is the start; after the last, the end.
   * @param {number} target */
  deliveryOf(target) {
    return target < 0 ? 0 : (this.deliveries.at(target)?.[0] ?? this.end);
  }

  /** @param {number} index of a frame; it may lie past either end */
  seekFrame(index) {
    this.index = clamp(index, this.frames.length - 1);
    const snapshot = Math.floor(this.index / this.spacing);
    this.palette = copyPalette(this.snapshots[snapshot]);
    for (let i = snapshot * this.spacing + 1; i <= this.index; i++) applyFrame(this.palette, this.frames[i]);
  }

  /** Goes to the last state with at most this many operations done. @param {number} done */
  seek(done) {
    this.seekFrame(countBefore(this.frames, Math.floor(done) + 1) - 1);
  }

  /** Goes to the same target as another plan, and as far through its operations. @param {Timeline} lead */
  follow(lead) {
    if (lead.atEnd && !lead.faulty) return this.seek(this.end);
    const [from, to] = [lead.deliveryOf(lead.target - 1), lead.deliveryOf(lead.target)];
    const [ownFrom, ownTo] = [this.deliveryOf(lead.target - 1), this.deliveryOf(lead.target)];
    this.seek(ownFrom + ((ownTo - ownFrom) * (lead.done - from)) / (to - from));
  }
}
