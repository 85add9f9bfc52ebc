// Shows a target beside what was delivered, the tubes in it, its neighbours and the worst ones.

const NEARBY_TARGETS = 15;
const WORST_BUTTONS = 6;

class TargetView {
  /**
   * @param {PageData} data
   * @param {Delivery[]} deliveries
   * @param {(name: string) => string} id of this plan's elements
   * @param {Pigments} pigments
   * @param {(target: number) => void} goTo
   */
  constructor(data, deliveries, id, pigments, goTo) {
    this.data = data;
    this.deliveries = deliveries;
    this.id = id;
    this.pigments = pigments;
    /** The delivered targets, by falling error. */
    this.ranking = [...deliveries.keys()].sort((a, b) => deliveries[b][2] - deliveries[a][2]);
    for (const target of this.ranking.slice(0, WORST_BUTTONS)) {
      const button = create("button", `Target ${target}\n${errorText(deliveries[target])}`);
      button.onclick = () => goTo(target);
      element(id("worst")).append(button);
    }
    this.firstNearby = 0;
    this.nearby = data.targets.slice(0, NEARBY_TARGETS).map((_, place) => {
      const button = create("button", "");
      button.onclick = () => goTo(this.firstNearby + place);
      return button;
    });
    element(id("nearby")).append(...this.nearby);
  }

  /** @param {number} target */
  deliveredCss(target) {
    const delivery = this.deliveries.at(target);
    return delivery ? this.pigments.css(delivery[1]) : "transparent";
  }

  /** @param {number} target @param {number} done */
  show(target, done) {
    const { id } = this;
    const wanted = this.data.targets[target];
    const delivery = this.deliveries.at(target);
    const mixing = delivery && done < delivery[0];
    const stage = !delivery ? "never delivered" : mixing ? "being mixed" : "delivered";
    setText(id("target-heading"), `Target ${target}, ${stage}`);
    element(id("wanted-swatch")).style.background = this.pigments.css(wanted);
    element(id("delivered-swatch")).style.background = this.deliveredCss(target);
    setText(id("wanted"), colourText(wanted, "\n"));
    setText(id("delivered-label"), mixing ? "Will get" : "Delivered");
    setText(id("delivered"), delivery ? colourText(delivery[1], "\n") : "nothing");
    setText(id("miss"), delivery ? missText(wanted, delivery[1]) : "");
    const error = delivery && `${errorText(delivery)} at operation ${whole(delivery[0])}`;
    setText(id("error"), error ? `Error ${mixing ? "will be " : ""}${error}` : "");
    this.showWeights(delivery ? delivery[4] : []);
    this.showNearby(target);
  }

  /** @param {number[]} weights tube, weight, tube, weight and so on */
  showWeights(weights) {
    const rows = [];
    let rest = 1;
    for (let i = 0; i < weights.length; i += 2) {
      rows.push(weightRow(`tube ${weights[i]}`, weights[i + 1], this.pigments.css(this.data.tubes[weights[i]])));
      rest -= weights[i + 1];
    }
    if (rows.length && rest > 1e-5) rows.push(weightRow("others", rest, "transparent"));
    element(this.id("weights")).replaceChildren(...rows);
  }

  /** @param {number} current */
  showNearby(current) {
    const { targets } = this.data;
    this.firstNearby = clamp(current - (NEARBY_TARGETS >> 1), targets.length - NEARBY_TARGETS);
    this.nearby.forEach((button, place) => {
      const target = this.firstNearby + place;
      const wanted = this.pigments.css(targets[target]);
      button.style.background = `linear-gradient(${wanted} 50%, ${this.deliveredCss(target)} 50%)`;
      const delivery = this.deliveries.at(target);
      button.title = `Target ${target}: ${delivery ? `error ${errorText(delivery)}` : "never delivered"}`;
      if (target === current) button.setAttribute("aria-current", "true");
      else button.removeAttribute("aria-current");
    });
  }
}

/** @param {Delivery} delivery */
function errorText([, , error]) {
  return counted(pointsText(ERROR_POINTS * error), "point");
}

/** Delivered less wanted, a line for each channel. @param {Colour} wanted @param {Colour} delivered */
function missText(wanted, delivered) {
  const misses = delivered.map((value, axis) => ERROR_POINTS * (value - wanted[axis]));
  return misses.map((miss, axis) => `${"CMY"[axis]} ${signed(miss)}`).join("\n");
}

/** @param {string} name @param {number} weight @param {string} background */
function weightRow(name, weight, background) {
  const row = create("div", "");
  row.append(
    create("i", "", { background }),
    create("span", name),
    create("i", "", { background, width: `${100 * weight}%` }),
    create("span", `${rounded(100 * weight)}%`),
  );
  return row;
}
