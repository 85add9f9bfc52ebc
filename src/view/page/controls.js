// Connects the buttons, the fields and the pointer to the viewer.

/** @param {Viewer} viewer */
function playbackActions(viewer) {
  /** @type {Actions} each is named after its button */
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

/** Enter goes to the number, and Escape cancels. Both hand the keys back to the page.
 * @param {string} id @param {() => number} current @param {(value: number) => void} goTo @param {Viewer} viewer */
function connectNumber(id, current, goTo, viewer) {
  const field = control(id);
  const accept = () => (Number.isNaN(field.valueAsNumber) ? viewer.show() : goTo(field.valueAsNumber));
  field.onfocus = () => viewer.pause();
  field.onchange = () => field.valueAsNumber === current() || accept();
  field.onkeydown = ({ key }) => {
    if (key === "Enter") accept();
    else if (key === "Escape") viewer.show();
    else return;
    field.blur();
  };
}

/** @param {PlanView} plan @param {number} which @param {Viewer} viewer */
function connectPlan(plan, which, viewer) {
  element(plan.id("to-fault")).onclick = () => {
    viewer.setLead(which);
    viewer.goToOperation(Infinity);
  };
  const { canvas } = plan.paletteView;
  canvas.onpointermove = canvas.onpointerdown = (event) => plan.probe(plan.paletteView.cellAt(event));
  canvas.onmouseleave = () => plan.probe(-1);
  addEventListener("resize", () => plan.probe(plan.probedCell));
}

/** @param {Viewer} viewer */
function connectControls(viewer) {
  for (const [id, act] of Object.entries(playbackActions(viewer)))
    element(id).onclick = (event) => act(event.shiftKey ? 10 : 1);
  connectNumber(
    "operation",
    () => viewer.lead.timeline.done,
    (done) => viewer.goToOperation(done),
    viewer,
  );
  connectNumber(
    "target",
    () => viewer.target,
    (target) => viewer.goToTarget(target),
    viewer,
  );
  control("target").max = String(viewer.data.targets.length - 1);
  control("scrub").oninput = () => viewer.goToOperation(control("scrub").valueAsNumber);
  menu("lead").onchange = () => {
    viewer.setLead(menu("lead").selectedIndex);
    viewer.show();
  };
  control("contrast").onchange = () => {
    viewer.pigments.stretched = control("contrast").checked;
    viewer.show();
  };
  viewer.plans.forEach((plan, which) => connectPlan(plan, which, viewer));
}
