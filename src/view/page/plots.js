// Plots figures against the target's number. A click goes to that target.

/** @typedef {{x: number, y: number}} Point */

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
  /**
   * @param {string} id
   * @param {number} targetCount
   * @param {import("chart.js").ChartDataset<"scatter", Point[]>[]} datasets
   * @param {(target: number) => void} goTo
   */
  constructor(id, targetCount, datasets, goTo) {
    const canvas = /** @type {HTMLCanvasElement} */ (element(id));
    this.target = 0;
    this.dots = datasets[0].showLine ? [] : datasets[0].data;
    this.cursor = create("div", ""); // apart from the chart, so that a seek redraws no plot
    this.cursor.className = "cursor";
    canvas.after(this.cursor);
    this.chart = new Chart(canvas, {
      type: "scatter",
      data: { datasets },
      plugins: [{ id: "cursor", afterRender: (chart) => this.placeCursor(chart) }],
      options: {
        animation: false,
        maintainAspectRatio: false,
        locale: "en",
        events: [],
        plugins: { legend: { display: false } },
        datasets: { scatter: { borderColor: "#1864ab", backgroundColor: "#1864ab", borderWidth: 1 } },
        scales: {
          x: { min: 0, max: targetCount, ticks: { precision: 0, maxTicksLimit: 6, maxRotation: 0 } },
          y: {
            beginAtZero: true,
            ticks: { maxTicksLimit: 6 },
            afterFit: (axis) => void (axis.width = Math.max(axis.width, 58)),
          },
        },
      },
    });
    canvas.onclick = (event) => goTo(this.targetAt(event));
  }

  /** Several targets share a pixel, so a click near a dot picks that dot. @param {MouseEvent} event */
  targetAt({ offsetX, offsetY }) {
    const { x, y } = this.chart.scales;
    let target = Math.round(x.getValueForPixel(offsetX) ?? 0);
    let reach = CLICK_REACH;
    for (const dot of this.dots) {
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
  show(target) {
    this.target = target;
    this.placeCursor(this.chart);
  }

  /** @param {boolean} logarithmic */
  setScale(logarithmic) {
    Object.assign(this.chart.options.scales?.y ?? {}, { type: logarithmic ? "logarithmic" : "linear" });
    this.chart.update();
  }
}

/** @param {PageData} data @param {(target: number) => void} goTo @returns {Plot[]} */
function createPlots({ deliveries, targets, operationLimit }, goTo) {
  if (typeof Chart === "undefined") {
    element("plots").replaceChildren(...document.querySelectorAll(".no-plots"));
    return [];
  }
  const line = { showLine: true, pointRadius: deliveries.length < 50 ? 2 : 0 };
  const errors = { data: plotPoints(deliveries.map((delivery) => ERROR_POINTS * delivery[2])), pointRadius: 1.3 };
  const stock = { ...line, data: plotPoints(deliveries.map((delivery) => delivery[3])) };
  const operations = { ...line, data: plotPoints(deliveries.map((delivery) => delivery[0])), borderWidth: 2 };
  const ends = [1, targets.length].map((count) => ({ x: count - 1, y: (operationLimit * count) / targets.length }));
  const evenShare = { showLine: true, pointRadius: 0, data: ends, borderColor: "#868e96", borderDash: [4, 4] };
  const plots = [
    new Plot("error-plot", targets.length, [errors], goTo),
    new Plot("stock-plot", targets.length, [stock], goTo),
    new Plot("operations-plot", targets.length, [operations, evenShare], goTo),
  ];
  control("logarithmic").onchange = () => plots[0].setScale(control("logarithmic").checked);
  return plots;
}
