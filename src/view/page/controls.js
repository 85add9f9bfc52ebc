// Connects the buttons, the keys and the page's address to the viewer.

/** @param {Viewer} viewer */
function playbackActions(viewer) {
  /** @type {Record<string, (count: number) => void>} each is named after its button */
  const actions = {
    first: () => viewer.goToOperation(0),
    last: () => viewer.goToOperation(Infinity),
    back: (count) => viewer.step(-count),
    forward: (count) => viewer.step(count),
    "previous-target": (count) => viewer.stepTargets(-count),
    "next-target": (count) => viewer.stepTargets(count),
    play: () => (viewer.animation ? viewer.pause() : viewer.play()),
  };
  return actions;
}

/** @param {string} id @param {number} most @param {(value: number) => void} goTo @param {Viewer} viewer */
function connectNumber(id, most, goTo, viewer) {
  const field = control(id);
  field.max = String(most);
  field.onfocus = () => viewer.pause();
  field.onchange = () => (Number.isNaN(field.valueAsNumber) ? viewer.show(viewer.target) : goTo(field.valueAsNumber));
  field.onkeydown = ({ key }) => {
    if (key === "Enter" || key === "Escape") field.blur(); // hands the keys back to the page
  };
}

/** @param {Viewer} viewer */
function connectMouse(viewer) {
  const { verdict, targets } = viewer.data;
  for (const [id, act] of Object.entries(playbackActions(viewer)))
    element(id).onclick = (event) => act(event.shiftKey ? 10 : 1);
  element("to-fault").onclick = () => viewer.goToOperation(Infinity);
  connectNumber("operation", verdict.operations, (done) => viewer.goToOperation(done), viewer);
  connectNumber("target", targets.length - 1, (target) => viewer.goToTarget(target), viewer);
  control("scrub").max = String(verdict.operations);
  control("scrub").oninput = () => viewer.goToOperation(control("scrub").valueAsNumber);
  control("contrast").onchange = () => {
    viewer.pigments.stretched = control("contrast").checked;
    viewer.show(viewer.target);
  };
  const palette = element("palette");
  palette.onpointermove =
    palette.onpointerdown =
    palette.onmouseleave =
      (/** @type {MouseEvent} */ event) => {
        viewer.pointedCell = event.type === "mouseleave" ? -1 : viewer.paletteView.cellAt(event);
        viewer.showPalette();
      };
  addEventListener("resize", () => viewer.showPalette());
  // After a click, Space must still mean play. A control reached by Tab keeps its own keys.
  addEventListener("click", ({ target, detail }) => {
    if (detail && target instanceof HTMLElement && target.matches("button, [type=checkbox]")) target.blur();
  });
}

/** @param {number} steps */
function changeSpeed(steps) {
  const speed = /** @type {HTMLSelectElement} */ (element("speed"));
  speed.selectedIndex = Math.max(0, Math.min(speed.selectedIndex + steps, speed.length - 1));
}

/** @param {Viewer} viewer */
function connectKeyboard(viewer) {
  const actions = playbackActions(viewer);
  let lastWorst = -1;
  /** @type {Record<string, (count: number) => void>} */
  const keys = {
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
    w: () => viewer.goToTarget((lastWorst = viewer.targetView.nextWorst(lastWorst))),
    t: () => {
      control("target").focus();
      control("target").select();
    },
  };
  addEventListener("keydown", (event) => {
    const act = keys[event.key.toLowerCase()];
    const owners = event.key === " " ? "[type=number], select, button, [type=checkbox]" : "[type=number], select";
    const taken = event.target instanceof HTMLElement && event.target.matches(owners);
    if (!act || taken || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    act(event.shiftKey ? 10 : 1);
  });
}

/** Goes where an address ending in #target=N or #operation=N says. @param {Viewer} viewer */
function followAddress(viewer) {
  const [, what, number] = /^#(target|operation)=(\d+)$/.exec(location.hash) ?? [];
  if (what === "target") viewer.goToTarget(Number(number));
  if (what === "operation") viewer.goToOperation(Number(number));
}
