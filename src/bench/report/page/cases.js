// The table of cases, which the reader sorts and filters. It lays out only some rows at a time.
"use strict";

const FIRST_ROWS = 20;
const MORE_ROWS = 200;
const NAME_COLUMNS = 2;
const NAME_ORDER = new Intl.Collator("en", { numeric: true });

/** @type {Record<string, (order: number) => boolean>} */
const RELATIONS = {
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  "=": (order) => order === 0,
  "!=": (order) => order !== 0,
  ">=": (order) => order >= 0,
  ">": (order) => order > 0,
};

/** @param {Cell} a @param {Cell} b */
function compareCells(a, b) {
  return typeof a === "number" && typeof b === "number" ? a - b : NAME_ORDER.compare(String(a), String(b));
}

/**
 * A test for each term of a filter. A term compares a column, as in "T<9000", or is a word in some cell of text.
 * @param {string} filter
 * @param {CaseColumn[]} columns
 * @returns {((row: Cell[]) => boolean)[]}
 */
function testsOf(filter, columns) {
  const names = columns.map(({ key, heading }) => [key.toLowerCase(), heading.toLowerCase()]);
  const terms = filter.replace(/\s*([<>!]?=|[<>])\s*/g, "$1").split(/\s+/);
  return terms.filter(Boolean).map((term) => {
    const [, name, relation, value] = /^(\w+)([<>!]?=|[<>])(.*)$/.exec(term) ?? [];
    const place = names.findIndex((both) => both.includes(name?.toLowerCase()));
    const word = term.toLowerCase();
    if (place < 0)
      return (row) =>
        row.some((cell, i) => i < columns.length && typeof cell === "string" && cell.toLowerCase().includes(word));
    if (!value) return () => true; // it is still being typed
    const number = Number(value.replaceAll(",", ""));
    return (row) =>
      row[place] !== null &&
      RELATIONS[relation](compareCells(row[place], typeof row[place] === "number" ? number : value));
  });
}

/** @param {Cell} cell @param {CaseColumn} column */
function formatCell(cell, { rounded }) {
  if (typeof cell !== "number") return cell ?? "-";
  if (!rounded) return formatNumber(cell);
  return cell < 100 ? cell.toPrecision(3) : formatNumber(Math.round(cell));
}

/**
 * @param {Element} body
 * @param {PageData} data
 * @param {Cell[]} row
 */
function addCaseRow(body, { columns, plans }, row) {
  const line = addElement(body, "tr");
  const status = row[columns.findIndex((column) => column.key === "status")];
  columns.forEach((column, i) => {
    const cell = addElement(line, i < NAME_COLUMNS ? "th" : "td");
    addElement(cell, "span", column.key === "score" && !row[i] ? String(status) : formatCell(row[i], column));
    cell.className = i < NAME_COLUMNS ? "name" : typeof row[i] === "string" ? "text" : "";
  });
  if (!plans) return;
  const address = String(row.at(-1));
  const cell = Object.assign(document.createElement("td"), { className: "text" });
  if (address) addElement(cell, "a", address.endsWith(".html") ? "view" : "text").href = plans + address;
  line.children[NAME_COLUMNS].before(cell);
}

/**
 * A button sorts by its column: numbers from the largest and names from the first, and then the other way.
 * @param {Element} head
 * @param {PageData} data
 * @param {(compare: (a: Cell[], b: Cell[]) => number) => void} sort
 */
function addCaseHeadings(head, { columns, rows, plans }, sort) {
  const line = addElement(head, "tr");
  columns.forEach(({ heading }, i) => {
    const cell = addElement(line, "th");
    const isText = rows.some((row) => typeof row[i] === "string");
    cell.className = i < NAME_COLUMNS ? "name" : isText ? "text" : "";
    addElement(addElement(cell, "span"), "button", heading).addEventListener("click", () => {
      const before = cell.getAttribute("aria-sort");
      const rising = before ? before === "descending" : isText;
      for (const other of line.children) other.removeAttribute("aria-sort");
      cell.setAttribute("aria-sort", rising ? "ascending" : "descending");
      sort((a, b) => Number(a[i] === null) - Number(b[i] === null) || (rising ? 1 : -1) * compareCells(a[i], b[i]));
    });
  });
  if (plans)
    line.children[NAME_COLUMNS].before(
      Object.assign(document.createElement("th"), { className: "text", textContent: "plan" }),
    );
}

/**
 * @param {Element} place
 * @param {PageData} data
 */
function addCases(place, data) {
  const controls = Object.assign(addElement(place, "div"), { className: "controls" });
  const solver = addElement(addElement(controls, "label", "Solver "), "select");
  solver.append(new Option("all"), ...data.solvers.map((name) => new Option(name)));
  const filter = addElement(addElement(controls, "label", "Filter "), "input");
  Object.assign(filter, { type: "search", placeholder: "a word, or T<9000 ratio>1" });
  const scrolls = Object.assign(addElement(place, "div"), { className: "scrolls" });
  const table = addElement(scrolls, "table");
  const [head, body] = [addElement(table, "thead"), addElement(table, "tbody")];
  const foot = Object.assign(addElement(place, "div"), { className: "controls" });
  const [count, more] = [addElement(foot, "output"), addElement(foot, "button", "Show more")];

  let sorted = data.rows;
  let chosen = sorted;
  /** @param {number} rows */
  function showMore(rows) {
    for (const row of chosen.slice(body.rows.length, body.rows.length + rows)) addCaseRow(body, data, row);
    count.textContent = `${formatNumber(body.rows.length)} of ${formatNumber(chosen.length)} runs`;
    more.hidden = body.rows.length === chosen.length;
  }
  function choose() {
    const tests = testsOf(filter.value, data.columns);
    const name = data.solvers[solver.selectedIndex - 1];
    chosen = sorted.filter((row) => (name === undefined || row[1] === name) && tests.every((passes) => passes(row)));
    body.replaceChildren();
    showMore(FIRST_ROWS);
  }
  addCaseHeadings(head, data, (compare) => {
    sorted = [...data.rows].sort(compare);
    choose();
  });
  controls.addEventListener("input", choose);
  more.addEventListener("click", () => showMore(MORE_ROWS));
  choose();
}
