// Plots figures against the target's number, and says them in words. A click goes to that target.

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {import("chart.js").ChartDataset<"scatter", Point[]>} Series
 *
 * @typedef {object} Topic what a plot shows
 * @property {string} id
 * @property {string} title
 * @property {string} note
 * @property {number[][]} figures by target: a list for each plan, or one list for both
 * @property {(figure: number) => string} say
 * @property {boolean} [dots] rather than lines
 * @property {Point[]} [guide] a dashed line
 */

/** Beyond this many, each run of targets is drawn by its least and its greatest figure. */
const MOST_POINTS = 2000;

/** A click this close to a dot, in pixels, means that dot. */
const CLICK_REACH = 8;

/** @param {number[]} figures @returns {Point[]} */
function plotPoints(figures) {
  if (figures.length <= MOST_POINTS) return figures.map((y, x) => ({ x, y }));
  const run = Math.ceil((2 * figures.length) / MOST_POINTS);
  const points = [];
  for (let start = 0; start < figures.length; start += run) {
    const part = figures.slice(start, start + run);
    const places = [Math.min(...part), Math.max(...part)].map((figure) => part.indexOf(figure)).sort((a, b) => a - b);
    points.push(...places.map((place) => ({ x: start + place, y: part[place] })));
  }
  return points;
}

class Plot {
  /** @param {Topic} topic @param {PageData} data @param {Theme} theme @param {(target: number) => void} goTo */
  constructor(topic, { targets, plans }, theme, goTo) {
    this.topic = topic;
    this.theme = theme;
    this.targetCount = targets.length;
    this.forBoth = topic.figures.length < plans.length;
    this.points = topic.figures.map(plotPoints);
    this.target = 0;
    this.logarithmic = false;

    const parts = copyTemplate("plot");
    const part = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (parts.querySelector(selector));
    const note = Object.assign(create("span", topic.note), { className: "quiet" });
    part("h2").append(`${topic.title} `, note);
    this.heading = part(".titled");
    this.cursor = part(".cursor"); // apart from the chart, so that a seek redraws no plot
    this.reading = Object.assign(part(".reading"), { id: `${topic.id}-reading` });
    this.canvas = /** @type {HTMLCanvasElement} */ (part("canvas"));
    this.canvas.id = `${topic.id}-plot`;
    this.canvas.setAttribute("aria-label", `${topic.title}, by target`);
    element("plots").append(parts);
    this.chart = this.createChart();
    this.canvas.onclick = (event) => goTo(this.targetAt(event));
    this.canvas.onmousemove = (event) => this.read(this.targetAt(event));
    this.canvas.onmouseleave = () => this.read(this.target);
  }

  /** @returns {Series[]} */
  series() {
    const { theme, topic } = this;
    const colours = this.forBoth ? [theme.ink] : [theme.link, theme.note];
    /** @type {Series[]} */
    const series = this.points.map((data, which) => ({
      data,
      showLine: !topic.dots,
      pointRadius: data.length < 50 ? 2.5 : topic.dots ? 1.3 : 0,
      pointStyle: which ? "crossRot" : "circle",
      borderWidth: topic.dots ? 1 : 1.5,
      borderColor: colours[which],
      backgroundColor: colours[which],
    }));
    const dashed = { showLine: true, pointRadius: 0, borderWidth: 1, borderColor: theme.quiet, borderDash: [4, 4] };
    return topic.guide ? [...series, { ...dashed, data: topic.guide }] : series;
  }

  createChart() {
    const grid = { color: this.theme.rule, borderColor: this.theme.rule, tickLength: 4 };
    const ticks = { color: this.theme.quiet, maxTicksLimit: 6 };
    return new Chart(this.canvas, {
      type: "scatter",
      data: { datasets: this.series() },
      plugins: [{ id: "cursor", afterRender: (chart) => this.placeCursor(chart) }],
      options: {
        animation: false,
        maintainAspectRatio: false,
        locale: "en",
        events: [],
        plugins: { legend: { display: false } },
        scales: {
          x: { min: 0, max: this.targetCount, grid, ticks: { ...ticks, precision: 0, maxRotation: 0 } },
          y: {
            type: this.logarithmic ? "logarithmic" : "linear",
            beginAtZero: true,
            grid,
            ticks,
            afterFit: (axis) => void (axis.width = Math.max(axis.width, 58)),
          },
        },
      },
    });
  }

  /** After a change of theme or scale. */
  redraw() {
    this.chart.destroy();
    this.chart = this.createChart();
  }

  /** Several targets share a pixel, so a click near a dot picks that dot. @param {MouseEvent} event */
  targetAt({ offsetX, offsetY }) {
    const { x, y } = this.chart.scales;
    let target = clamp(Math.round(x.getValueForPixel(offsetX) ?? 0), this.targetCount - 1);
    let reach = CLICK_REACH;
    for (const dot of this.topic.dots ? this.points.flat() : []) {
      const distance = Math.hypot(x.getPixelForValue(dot.x) - offsetX, y.getPixelForValue(dot.y) - offsetY);
      if (distance < reach) [target, reach] = [dot.x, distance];
    }
    return target;
  }

  /** @param {Pick<import("chart.js").Chart, "chartArea" | "scales">} chart */
  placeCursor({ chartArea, scales }) {
    const left = scales.x.getPixelForValue(this.target);
    Object.assign(this.cursor.style, { left: `${left}px`, top: `${chartArea.top}px`, height: `${chartArea.height}px` });
  }

  /** @param {number} target */
  read(target) {
    const { figures, say } = this.topic;
    const sayings = figures.map((list, which) => {
      const saying =
        target < list.length ? say(list[target]) : this.forBoth ? "not delivered by both" : "never delivered";
      return figures.length > 1 ? `${LETTERS[which]} ${saying}` : saying;
    });
    this.reading.textContent = `After target ${target}: ${sayings.join("; ")}`;
  }

  /** @param {number} target */
  show(target) {
    this.target = target;
    this.placeCursor(this.chart);
    this.read(target);
  }
}

/** @param {PageData} data @returns {Topic[]} */
function topicsOf({ plans, targets, operationLimit }) {
  /** @param {(delivery: Delivery) => number} figure */
  const each = (figure) => plans.map((plan) => plan.deliveries.map(figure));
  const scores = each((delivery) => scoreOf(delivery[3]));
  /** @type {Topic[]} */
  const topics = [
    {
      id: "score",
      title: "Score so far",
      note: "points",
      figures: scores,
      say: (score) => counted(whole(score), "point"),
    },
    {
      id: "error",
      title: "Error",
      note: "points, by target",
      figures: each((delivery) => ERROR_POINTS * delivery[2]),
      say: (error) => counted(pointsText(error), "point"),
      dots: true,
    },
    {
      id: "stock",
      title: "Stock",
      note: "grams left after each target",
      figures: each((delivery) => delivery[3][0]),
      say: (stock) => `${stock.toFixed(2)} g`,
    },
    {
      id: "operations",
      title: "Operations used",
      note: "dashed: an even share of T",
      figures: each((delivery) => delivery[0]),
      say: (done) => `${whole(done)} operations`,
      guide: [1, targets.length].map((count) => ({ x: count - 1, y: (operationLimit * count) / targets.length })),
    },
  ];
  if (plans.length === 1) return topics;
  const gap = {
    id: "gap",
    title: "A − B",
    note: "score so far; rises where A loses",
    figures: [scores[0].slice(0, scores[1].length).map((score, target) => score - scores[1][target])],
    say: (/** @type {number} */ points) => counted(signed(points, whole), "point"),
  };
  return [topics[0], gap, ...topics.slice(1)];
}

/** @param {PageData} data @param {Theme} theme @param {(target: number) => void} goTo @returns {Plot[]} */
function createPlots(data, theme, goTo) {
  if (typeof Chart === "undefined") {
    element("plots").replaceChildren(...document.querySelectorAll(".no-plots"));
    return [];
  }
  const plots = topicsOf(data).map((topic) => new Plot(topic, data, theme, goTo));
  const [errors] = plots.filter((plot) => plot.topic.id === "error");
  errors.heading.append(element("log-scale"));
  control("logarithmic").onchange = () => {
    errors.logarithmic = control("logarithmic").checked;
    errors.redraw();
  };
  return plots;
}
