// Holds the moment on show, and keeps every part of the page at that moment. Of two plans, one leads: operations are
// counted in it, and the other keeps to the same target.

class Viewer {
  /** @param {PageData} data */
  constructor(data) {
    this.data = data;
    this.theme = readTheme();
    this.pigments = new Pigments(data.targets);
    const goTo = (/** @type {number} */ target) => this.goToTarget(target);
    this.plans = data.plans.map((_, which) => new PlanView(data, which, this.pigments, this.theme, goTo));
    this.lead = this.plans[0];
    this.differences = data.plans.length > 1 ? listDifferences(data.plans, goTo) : [];
    this.plots = createPlots(data, this.theme, goTo);
    this.target = 0;
    this.byTarget = false; // whether this moment was asked for by its target, or by its operation
    this.animation = 0; // the frame request while playing
    this.onmove = () => {};
  }

  /** Moves nothing, and draws nothing. @param {number} which */
  setLead(which) {
    this.pause();
    this.lead = this.plans[which % this.plans.length];
  }

  /** @param {number} done */
  goToOperation(done) {
    this.pause();
    this.lead.timeline.seek(done);
    this.followLead();
  }

  /** Goes to the moment of its delivery, or to the fault if there was none. @param {number} wanted */
  goToTarget(wanted) {
    this.pause();
    this.target = clamp(Math.round(wanted), this.data.targets.length - 1);
    this.byTarget = true;
    for (const { timeline } of this.plans) timeline.seek(timeline.deliveryOf(this.target));
    this.show();
  }

  /** @param {number} count of frames; negative to go back */
  step(count) {
    const { timeline } = this.lead;
    this.pause();
    if (timeline.atEnd && count > 0) return; // the other plan may be past this one's fault
    timeline.seekFrame(timeline.index + count);
    this.followLead();
  }

  /** Moves by deliveries, with the start before the first and the end after the last. @param {number} count */
  stepTargets(count) {
    const { timeline } = this.lead;
    const delivery = timeline.deliveryOf(this.target);
    // From between two deliveries, the first step reaches one of those two.
    const between = !this.byTarget && (count > 0 ? timeline.done < delivery : timeline.done > delivery);
    const target = this.target + count - (between ? Math.sign(count) : 0);
    if (target < 0) this.goToOperation(0);
    else if (target >= this.data.targets.length && timeline.deliveries.length > this.target)
      this.goToOperation(Infinity);
    else this.goToTarget(target);
  }

  play() {
    const { timeline } = this.lead;
    let position = timeline.atEnd ? 0 : timeline.done;
    let then = performance.now();
    const advance = () => {
      const now = performance.now();
      position += (Number(control("speed").value) * Math.min(now - then, 250)) / 1000; // a hidden tab stands still
      then = now;
      timeline.seek(position);
      this.animation = requestAnimationFrame(advance);
      if (timeline.atEnd) this.pause();
      this.followLead();
    };
    setText("play", "Pause");
    advance();
  }

  pause() {
    cancelAnimationFrame(this.animation);
    this.animation = 0;
    setText("play", "Play");
  }

  followLead() {
    const { timeline } = this.lead;
    this.target = Math.min(timeline.target, this.data.targets.length - 1);
    this.byTarget = false;
    for (const plan of this.plans) if (plan !== this.lead) plan.timeline.follow(timeline);
    this.show();
  }

  show() {
    const { done, end } = this.lead.timeline;
    control("scrub").max = control("operation").max = String(end);
    control("scrub").value = control("operation").value = String(done);
    control("target").value = String(this.target);
    menu("lead").selectedIndex = this.plans.indexOf(this.lead);
    for (const part of [...this.plots, ...this.plans]) part.show(this.target);
    this.onmove();
  }

  changeTheme() {
    Object.assign(this.theme, readTheme());
    for (const plot of this.plots) plot.redraw();
    this.show();
  }
}

function startViewer() {
  /** @type {PageData} */
  const data = JSON.parse(element("data").textContent ?? "");
  element("data").remove();
  const { side, tubes, targets, operationLimit, gramCost, plans, focus } = data;
  document.body.classList.toggle("two", plans.length > 1);
  setText("heading", document.title);
  const sizes = { N: side, K: tubes.length, H: targets.length, T: operationLimit, D: gramCost };
  setText(
    "sizes",
    Object.entries(sizes)
      .map(([name, size]) => `${name} ${whole(size)}`)
      .join(", "),
  );
  const viewer = new Viewer(data);
  connectControls(viewer);
  connectKeyboard(viewer);
  const illegal = focus ? -1 : plans.findIndex((plan) => plan.verdict.fault);
  viewer.setLead(Math.max(illegal, 0));
  viewer.goToOperation(illegal < 0 ? focus : Infinity);
  connectAddress(viewer);
  matchMedia("screen and (prefers-color-scheme: dark)").onchange = () => viewer.changeTheme();
}
