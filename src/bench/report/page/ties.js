// Moves marks and lines a few pixels apart where one solver's would hide another's. Their values stay as they are.
"use strict";

/** @typedef {{element: {x: number, y: number}, radius: number}} Mark */

/** In pixels, between equal lines. */
const LINE_SPACING = 3;

/**
 * Calls `move` for each item with its place from the middle of its group: -1, 0 and 1 for three.
 * @template Item
 * @param {Item[][]} groups
 * @param {(item: Item, place: number) => void} move
 */
function spreadOut(groups, move) {
  for (const group of groups) group.forEach((item, i) => move(item, i - (group.length - 1) / 2));
}

/**
 * @template Item
 * @param {Map<string, Item[]>} groups
 * @param {string} key
 * @param {Item} item
 */
function addToGroup(groups, key, item) {
  if (!groups.get(key)?.push(item)) groups.set(key, [item]);
}

/**
 * Sorts the solvers' marks for one case into heaps of those that lie on each other.
 * @param {Mark[]} marks
 */
function heapsOf(marks) {
  /** @type {Mark[][]} */
  const heaps = [];
  for (const mark of marks) {
    const { x, y } = mark.element;
    const heap = heaps.find(([first]) => Math.hypot(first.element.x - x, first.element.y - y) < mark.radius);
    if (heap) heap.push(mark);
    else heaps.push([mark]);
  }
  return heaps;
}

/** @param {Plot} plot */
function tiesPlugin(plot) {
  return {
    id: "ties",
    afterDatasetsUpdate(/** @type {import("chart.js").Chart} */ chart) {
      /** @type {Map<string, Mark[]>} */
      const marks = new Map();
      /** @type {Map<string, Mark["element"][][]>} */
      const lines = new Map();
      plot.series.forEach(({ solver, showLine, data, pointRadius }, index) => {
        if (solver === undefined || !chart.isDatasetVisible(index)) return;
        const elements = chart.getDatasetMeta(index).data;
        if (showLine) addToGroup(lines, JSON.stringify(data), elements);
        else
          elements.forEach((element, i) =>
            addToGroup(marks, data[i].name ?? "", { element, radius: Number(pointRadius) }),
          );
      });
      spreadOut([...marks.values()].flatMap(heapsOf), (mark, place) => (mark.element.x += 2 * mark.radius * place));
      spreadOut([...lines.values()], (line, place) => line.forEach((corner) => (corner.y += LINE_SPACING * place)));
    },
  };
}
