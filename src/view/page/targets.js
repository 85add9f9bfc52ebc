// Shows a target beside what was delivered, the tubes in it, its neighbours and the worst ones.

const NEARBY_TARGETS = 15;
const WORST_BUTTONS = 6;

class TargetView {
  /** @param {PageData} data @param {Pigments} pigments @param {(target: number) => void} goTo */
  constructor(data, pigments, goTo) {
    this.data = data;
    this.pigments = pigments;
    const { deliveries, targets } = data;
    /** The delivered targets, by falling error. */
    this.ranking = [...deliveries.keys()].sort((a, b) => deliveries[b][2] - deliveries[a][2]);
    for (const target of this.ranking.slice(0, WORST_BUTTONS)) {
      const button = create("button", `${target}: ${rounded(ERROR_POINTS * deliveries[target][2])}`);
      button.onclick = () => goTo(target);
      element("worst").append(button);
    }
    this.firstNearby = 0;
    this.nearby = targets.slice(0, NEARBY_TARGETS).map((_, place) => {
      const button = create("button", "");
      button.onclick = () => goTo(this.firstNearby + place);
      return button;
    });
    element("nearby").append(...this.nearby);
  }

  /** The target next in rank, or the worst if this one has no rank or the last. @param {number} target */
  nextWorst(target) {
    return this.ranking[this.ranking.indexOf(target) + 1] ?? this.ranking[0] ?? 0;
  }

  /** @param {number} target */
  deliveredCss(target) {
    const delivery = this.data.deliveries.at(target);
    return delivery ? this.pigments.css(delivery[1]) : "transparent";
  }

  /** @param {number} target @param {number} done */
  show(target, done) {
    const wanted = this.data.targets[target];
    const delivery = this.data.deliveries.at(target);
    const stage = !delivery ? "never delivered" : done < delivery[0] ? "being mixed" : "delivered";
    setText("target-heading", `Target ${target}, ${stage}`);
    element("wanted-swatch").style.background = this.pigments.css(wanted);
    element("delivered-swatch").style.background = this.deliveredCss(target);
    setText("wanted", colourText(wanted, "\n"));
    setText("delivered", delivery ? colourText(delivery[1], "\n") : "nothing");
    setText("error", delivery ? describeDelivery(delivery) : "");
    this.showWeights(delivery ? delivery[5] : []);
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
    element("weights").replaceChildren(...rows);
  }

  /** @param {number} current */
  showNearby(current) {
    const { targets } = this.data;
    this.firstNearby = Math.max(0, Math.min(current - (NEARBY_TARGETS >> 1), targets.length - NEARBY_TARGETS));
    this.nearby.forEach((button, place) => {
      const target = this.firstNearby + place;
      const wanted = this.pigments.css(targets[target]);
      button.style.background = `linear-gradient(${wanted} 50%, ${this.deliveredCss(target)} 50%)`;
      button.title = `Target ${target}`;
      if (target === current) button.setAttribute("aria-current", "true");
      else button.removeAttribute("aria-current");
    });
  }
}

/** @param {Delivery} delivery */
function describeDelivery([done, , error, stock, lost]) {
  const grams = `${stock.toFixed(2)} g in stock, ${lost.toFixed(2)} g lost so far`;
  return `Error ${rounded(ERROR_POINTS * error)} points at operation ${whole(done)}\n${grams}`;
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
