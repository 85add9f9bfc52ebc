// Holds the moment on show, and keeps every part of the page at that moment.

class Viewer {
  /** @param {PageData} data */
  constructor(data) {
    this.data = data;
    this.timeline = new Timeline(data);
    this.pigments = new Pigments(data.targets);
    this.paletteView = new PaletteView(data, this.pigments);
    this.targetView = new TargetView(data, this.pigments, (target) => this.goToTarget(target));
    this.plots = createPlots(data, (target) => this.goToTarget(target));
    this.target = 0;
    this.pointedCell = -1;
    this.animation = 0; // the frame request while playing
  }

  get atEnd() {
    return this.timeline.done === this.data.verdict.operations;
  }

  /** The target last delivered or next to be. At a fault, it is the first that was missed. */
  targetNow() {
    const { deliveries, targets } = this.data;
    return Math.min(this.atEnd ? deliveries.length : countBefore(deliveries, this.timeline.done), targets.length - 1);
  }

  /** @param {number} done */
  goToOperation(done) {
    this.pause();
    this.timeline.seek(done);
    this.show(this.targetNow());
  }

  /** Goes to the moment of its delivery, or to the fault if there was none. @param {number} wanted */
  goToTarget(wanted) {
    const target = Math.max(0, Math.min(Math.round(wanted), this.data.targets.length - 1));
    this.pause();
    this.timeline.seek(this.data.deliveries.at(target)?.[0] ?? Infinity);
    this.show(target);
  }

  /** @param {number} count of frames; negative to go back */
  step(count) {
    this.pause();
    this.timeline.seekFrame(this.timeline.index + count);
    this.show(this.targetNow());
  }

  /** Moves by deliveries. The first step forward finishes the target being mixed. @param {number} count */
  stepTargets(count) {
    const nextFrame = this.data.frames.at(this.timeline.index + 1)?.[0] ?? Infinity;
    const mixing = nextFrame <= (this.data.deliveries.at(this.target)?.[0] ?? 0);
    this.goToTarget(this.target + count - (mixing && count > 0 ? 1 : 0));
  }

  play() {
    if (this.atEnd) this.timeline.seek(0);
    let position = this.timeline.done;
    let then = performance.now();
    const advance = () => {
      const now = performance.now();
      position += (Number(control("speed").value) * Math.min(now - then, 250)) / 1000; // a hidden tab stands still
      then = now;
      this.timeline.seek(position);
      this.animation = requestAnimationFrame(advance);
      if (this.atEnd) this.pause();
      this.show(this.targetNow());
    };
    setText("play", "Pause");
    advance();
  }

  pause() {
    cancelAnimationFrame(this.animation);
    this.animation = 0;
    setText("play", "Play");
  }

  /** @param {number} target */
  show(target) {
    const { done, operation, palette } = this.timeline;
    this.target = target;
    control("scrub").value = control("operation").value = String(done);
    control("target").value = String(target);
    const action = done ? describeOperation(palette, operation, this.data.side) : "";
    setText("action", done ? `Operation ${whole(done)} (line ${operation[3]}): ${action}` : "The starting walls");
    this.targetView.show(target, done);
    for (const plot of this.plots) plot.show(target);
    this.showPalette();
  }

  showPalette() {
    const { palette, operation } = this.timeline;
    const { refused, side } = this.data;
    this.paletteView.draw(palette);
    if (this.atEnd && refused) this.paletteView.mark(palette, refused, FAULT_MARK);
    else this.paletteView.mark(palette, operation, MARK);
    const pointing = this.pointedCell >= 0;
    if (pointing) this.paletteView.outlineWell(palette, this.pointedCell, "#1864ab");
    setText("probe", pointing ? describeWell(palette, this.pointedCell, side) : "Point at a well to read it.");
  }
}

/** @param {PageData} data */
function showSummary({ side, tubes, targets, operationLimit, gramCost, verdict, frames }) {
  const { fault, operations } = verdict;
  setText("heading", document.title);
  setText("score", `Score ${whole(verdict.score)}`);
  setText(
    "parts",
    fault ? "(illegal)" : `= 1 + ${whole(verdict.waste_cost)} waste + ${whole(verdict.error_cost)} error`,
  );
  const sizes = `N ${side}, K ${tubes.length}, H ${whole(targets.length)}, D ${whole(gramCost)}`;
  setText("sizes", `${sizes}; ${whole(operations)} of ${whole(operationLimit)} operations`);
  if (fault) {
    const where = fault.operation ? `operation ${whole(fault.operation)}, line ${fault.line}` : `line ${fault.line}`;
    setText("reason", `Illegal at ${where}: ${fault.reason}`);
    element("fault").hidden = false;
  }
  if (frames.length <= operations) {
    const kept = `This plan is long, so the page holds only ${whole(frames.length)} of its states`;
    setText("thinned", `${kept}. To step through another stretch, write the page again with --focus OPERATION.`);
    element("thinned").hidden = false;
  }
}

function startViewer() {
  /** @type {PageData} */
  const data = JSON.parse(element("data").textContent ?? "");
  element("data").remove();
  showSummary(data);
  const viewer = new Viewer(data);
  connectMouse(viewer);
  connectKeyboard(viewer);
  viewer.goToOperation(data.focus || (data.verdict.fault ? Infinity : 0));
  followAddress(viewer);
  addEventListener("hashchange", () => followAddress(viewer));
}
