// One plan's part of the page: its scores, its palette and its target.

const LETTERS = ["A", "B"];

/** @param {number} wasteCost @param {number} errorCost */
function partsText(wasteCost, errorCost) {
  return `= 1 + ${whole(wasteCost)} waste + ${whole(errorCost)} error`;
}

class PlanView {
  /**
   * @param {PageData} data
   * @param {number} which
   * @param {Pigments} pigments
   * @param {Theme} theme
   * @param {(target: number) => void} goTo
   */
  constructor(data, which, pigments, theme, goTo) {
    this.data = data;
    this.plan = data.plans[which];
    this.id = (/** @type {string} */ name) => (which ? `${name}-b` : name);
    this.addSections(which);
    this.timeline = new Timeline(this.plan, data.side);
    this.paletteView = new PaletteView(this.id("palette"), data.side, pigments, theme);
    this.targetView = new TargetView(data, this.plan.deliveries, this.id, pigments, goTo);
    this.probedCell = -1; // whose well's figures are on show
    this.showVerdict();
  }

  /** Each of the second plan's sections follows its like. @param {number} which */
  addSections(which) {
    const sections = copyTemplate("plan");
    for (const part of sections.querySelectorAll("[id]")) part.id = this.id(part.id);
    for (const letter of sections.querySelectorAll(".letter")) letter.textContent = LETTERS[which];
    if (!which) return element("overview").before(sections);
    for (const section of [...sections.children]) {
      document.querySelector(`main > .${section.className}`)?.after(section);
      section.classList.add("plan-b");
    }
  }

  showVerdict() {
    const { id } = this;
    const { name, verdict, frames } = this.plan;
    const { fault } = verdict;
    setText(id("name"), name);
    setText(id("score"), `Score ${whole(verdict.score)}`);
    setText(id("parts"), fault ? "(illegal)" : partsText(verdict.waste_cost, verdict.error_cost));
    if (fault) {
      const where = fault.operation ? `operation ${whole(fault.operation)}, line ${fault.line}` : `line ${fault.line}`;
      setText(id("reason"), `Illegal at ${where}: ${fault.reason}`);
      element(id("fault")).hidden = false;
    }
    if (frames.length <= verdict.operations) {
      const kept = `This plan is long, so the page holds only ${whole(frames.length)} of its states`;
      setText(id("thinned"), `${kept}. To step through another stretch, write the page again with --focus OPERATION.`);
      element(id("thinned")).hidden = false;
    }
  }

  caption() {
    const { done, operation, palette, atFault } = this.timeline;
    const { verdict, refused } = this.plan;
    const { side } = this.data;
    const which = `Operation ${whole(done)} (line ${operation[3]})`;
    if (!atFault) return done ? `${which}: ${describeOperation(palette, operation, side)}` : "The starting walls";
    if (refused) return `${which} is refused: ${describeRefused(palette, refused, side)}`;
    return `The judge stops at line ${verdict.fault?.line}: ${verdict.fault?.reason}`;
  }

  /** @param {number} target */
  show(target) {
    const { id } = this;
    const { done, palette, atFault } = this.timeline;
    const [stock, lost, wasteCost, errorCost] = palette.running;
    setText(id("score-so-far"), `So far ${whole(scoreOf(palette.running))}`);
    setText(id("parts-so-far"), partsText(wasteCost, errorCost));
    const used = `${whole(done - Number(atFault))} of ${whole(this.plan.verdict.operations)} operations`;
    setText(id("grams"), `${stock.toFixed(2)} g in stock, ${lost.toFixed(2)} g lost, ${used}`);
    setText(id("action"), this.caption());
    element(id("action")).classList.toggle("refused", atFault);
    this.targetView.show(target, done);
    this.probe(this.probedCell);
  }

  /** Draws the palette, and gives the figures of this cell's well. @param {number} cell or -1 */
  probe(cell) {
    this.probedCell = cell;
    const figures = cell >= 0 && describeWell(this.timeline.palette, cell, this.data.side);
    setText(this.id("probe"), figures || "To read a well, point at it, or press P and the arrows.");
    this.paletteView.draw(this.timeline, cell);
  }
}
