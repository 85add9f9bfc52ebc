// What the keys do, and when a control keeps them for itself.

/** @type {Record<string, [rows: number, columns: number]>} */
const CELL_MOVES = { arrowleft: [0, -1], arrowright: [0, 1], arrowup: [-1, 0], arrowdown: [1, 0] };

/** @typedef {Record<string, (count: number) => void>} Actions */

/** @param {number} steps */
function changeSpeed(steps) {
  const speed = menu("speed");
  speed.selectedIndex = clamp(speed.selectedIndex + steps, speed.length - 1);
}

/** An action that goes to each target of a ranking in turn. @param {Viewer} viewer @param {() => number[]} rank */
function tour(viewer, rank) {
  let last = -1;
  return () => {
    const ranking = rank();
    if (!ranking.length) return;
    last = ranking[(ranking.indexOf(last) + 1) % ranking.length];
    viewer.goToTarget(last);
  };
}

/** @param {Viewer} viewer @returns {Actions} */
function pageKeys(viewer) {
  const actions = playbackActions(viewer);
  return {
    " ": actions.play,
    home: actions.first,
    end: actions.last,
    arrowleft: actions.back,
    arrowright: actions.forward,
    arrowup: actions["previous-target"],
    arrowdown: actions["next-target"],
    "-": () => changeSpeed(-1),
    "+": () => changeSpeed(1),
    "=": () => changeSpeed(1),
    w: tour(viewer, () => viewer.lead.targetView.ranking),
    d: tour(viewer, () => viewer.differences),
    s: () => {
      viewer.setLead(viewer.plans.indexOf(viewer.lead) + 1);
      viewer.show();
    },
    t: () => {
      control("target").focus();
      control("target").select();
    },
    p: () => {
      const focused = viewer.plans.findIndex((plan) => plan.paletteView.canvas === document.activeElement);
      const plan = focused < 0 ? viewer.lead : viewer.plans[(focused + 1) % viewer.plans.length];
      plan.paletteView.canvas.focus();
    },
    escape: () => viewer.plans.forEach((plan) => plan.probe(-1)),
  };
}

/** The keys of a palette that has the focus. Enter leaves it, but keeps the well on show. @param {PlanView} plan */
function paletteKeys(plan) {
  const { side, canvas } = plan.paletteView;
  /** @type {Actions} */
  const keys = { enter: () => canvas.blur() };
  for (const [key, [rows, columns]] of Object.entries(CELL_MOVES))
    keys[key] = (count) => {
      const cell = Math.max(plan.probedCell, 0);
      const row = clamp(Math.floor(cell / side) + rows * count, side - 1);
      plan.probe(row * side + clamp((cell % side) + columns * count, side - 1));
    };
  return keys;
}

/** Whether a control that was reached by keyboard has its own use for a key.
 * @param {HTMLElement} focused @param {string} key */
function keepsKey(focused, key) {
  if (focused.matches("select")) return key !== "escape";
  if (focused.matches(".weights")) return /up|down/.test(key) && focused.scrollHeight > focused.clientHeight;
  return key === " " && focused.matches("button, [type=checkbox]");
}

/** @param {Viewer} viewer */
function connectKeyboard(viewer) {
  const keys = pageKeys(viewer);
  // A control that the pointer left in focus gives the keys back to the page.
  let byPointer = false;
  addEventListener("pointerdown", () => (byPointer = true), { capture: true });
  for (const plan of viewer.plans)
    plan.paletteView.canvas.onfocus = () => {
      if (!byPointer && plan.probedCell < 0) plan.probe(plan.timeline.operation[1]);
    };
  addEventListener("keydown", (event) => {
    const { target: focused } = event;
    const key = event.key.toLowerCase();
    if (key === "tab") byPointer = false;
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    if (!(focused instanceof HTMLElement) || focused.matches("[type=number]")) return;
    if (!byPointer && keepsKey(focused, key)) return;
    const probed = !byPointer && viewer.plans.find((plan) => plan.paletteView.canvas === focused);
    const act = (probed && paletteKeys(probed)[key]) || keys[key];
    if (!act) return;
    if (byPointer || key === "escape") focused.blur();
    byPointer = false;
    event.preventDefault();
    act(event.shiftKey ? 10 : 1);
  });
}
