// Chart.js draws only on a canvas, and a paper wants vectors. This is a canvas that writes down what is drawn as SVG.
"use strict";

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @param {Element | null} parent
 * @param {string} tag
 * @param {Attributes} attributes
 */
function addSvgElement(parent, tag, attributes) {
  const element = document.createElementNS(SVG_NAMESPACE, tag);
  for (const [name, value] of Object.entries(attributes)) if (value !== "") element.setAttribute(name, String(value));
  parent?.append(element);
  return element;
}

/**
 * A canvas gives "#rrggbb" or "rgba(r, g, b, a)". Not every SVG editor reads the second.
 * @param {"fill" | "stroke"} use
 * @param {unknown} style
 * @returns {Attributes}
 */
function svgPaint(use, style) {
  const parts = /^rgba\((.*), (.*)\)$/.exec(String(style));
  return parts ? { [use]: `rgb(${parts[1]})`, [`${use}-opacity`]: parts[2] } : { [use]: String(style) };
}

/**
 * The calls that build a path, which `take` then gives as SVG's path data.
 * @param {CanvasRenderingContext2D} state
 */
function svgPathBuilder(state) {
  let path = "";
  /** @type {(command: string, x: number, y: number) => void} */
  const add = (command, x, y) => {
    const point = state.getTransform().transformPoint({ x, y });
    path += `${command === "L" && !path ? "M" : command}${point.x.toFixed(2)} ${point.y.toFixed(2)}`;
  };
  /** @type {(x: number, y: number, across: number, up: number) => void} */
  const ellipse = (x, y, across, up) => {
    add("M", x + across, y);
    for (const side of [-across, across]) add(`A${across} ${up} 0 0 1 `, x + side, y);
  };
  return {
    take: () => path,
    beginPath: () => (path = ""),
    closePath: () => (path += path && "Z"),
    moveTo: (/** @type {number} */ x, /** @type {number} */ y) => add("M", x, y),
    lineTo: (/** @type {number} */ x, /** @type {number} */ y) => add("L", x, y),
    ellipse, // these plots draw only whole ones
    arc: (/** @type {number} */ x, /** @type {number} */ y, /** @type {number} */ r) => ellipse(x, y, r, r),
    /** @type {(x: number, y: number, width: number, height: number) => void} */
    rect(x, y, width, height) {
      add("M", x, y);
      add("L", x + width, y);
      add("L", x + width, y + height);
      add("L", x, y + height);
      path += "Z";
    },
  };
}

/**
 * @param {CanvasRenderingContext2D} state
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @returns {Attributes}
 */
function svgTextAttributes(state, text, x, y) {
  const { a, b, c, d, e, f } = state.getTransform();
  const [, size, family] = /([\d.]+)px (.*)/.exec(state.font) ?? [];
  return {
    x: x.toFixed(2),
    y: (y - state.measureText(text).alphabeticBaseline).toFixed(2),
    transform: state.getTransform().isIdentity ? "" : `matrix(${[a, b, c, d, e, f].map((n) => n.toFixed(3))})`,
    "text-anchor": state.textAlign === "center" ? "middle" : state.textAlign === "right" ? "end" : "",
    "font-size": size,
    "font-family": family,
    ...svgPaint("fill", state.fillStyle),
  };
}

/**
 * A real context keeps the state and measures text, and only the calls that paint are taken over. Clipping is left out,
 * since the axes take in all the data.
 * @param {number} width
 * @param {number} height
 */
function svgCanvas(width, height) {
  const svg = addSvgElement(null, "svg", { width, height, viewBox: `0 0 ${width} ${height}` });
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const state = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const { take, ...building } = svgPathBuilder(state);
  Object.assign(state, building, {
    clip() {},
    clearRect: () => svg.replaceChildren(),
    fill: () => addSvgElement(svg, "path", { d: take(), ...svgPaint("fill", state.fillStyle) }),
    stroke() {
      const line = { "stroke-width": state.lineWidth, "stroke-dasharray": state.getLineDash().join(" ") };
      addSvgElement(svg, "path", { d: take(), fill: "none", ...line, ...svgPaint("stroke", state.strokeStyle) });
    },
    /** @type {(x: number, y: number, width: number, height: number) => void} */
    fillRect(x, y, width, height) {
      addSvgElement(svg, "rect", { x, y, width, height, ...svgPaint("fill", state.fillStyle) });
    },
    /** @type {(text: string, x: number, y: number) => void} */
    fillText(text, x, y) {
      addSvgElement(svg, "text", svgTextAttributes(state, text, x, y)).textContent = text;
    },
  });
  return { canvas, text: () => new XMLSerializer().serializeToString(svg) };
}
