// Elements, numbers and colours on the screen.

/** @param {string} id */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
function control(id) {
  return /** @type {HTMLInputElement} */ (element(id));
}

/** @param {string} id */
function menu(id) {
  return /** @type {HTMLSelectElement} */ (element(id));
}

/** @param {string} id @param {string} text */
function setText(id, text) {
  const shown = element(id);
  if (shown.textContent !== text) shown.textContent = text; // a screen reader would repeat it
}

/** @param {string} id */
function copyTemplate(id) {
  return document.importNode(/** @type {HTMLTemplateElement} */ (element(id)).content, true);
}

/** The colours of theme.css, for drawing on canvases. */
function readTheme() {
  const style = getComputedStyle(document.documentElement);
  const names = ["paper", "rule", "quiet", "ink", "link", "accent", "note", "fault"];
  return Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
}

/** @typedef {ReturnType<typeof readTheme>} Theme */

/** @param {number} value @param {number} most */
function clamp(value, most) {
  return Math.max(0, Math.min(value, most));
}

/** @param {string} tag @param {string} text @param {Partial<CSSStyleDeclaration>} [style] */
function create(tag, text, style = {}) {
  const made = document.createElement(tag);
  made.textContent = text;
  Object.assign(made.style, style);
  return made;
}

const WHOLE_FORMAT = new Intl.NumberFormat("en");
const ROUNDED_FORMAT = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

/** @param {number} value */
function whole(value) {
  return WHOLE_FORMAT.format(value);
}

/** Four significant digits, or two with an exponent. @param {number} value */
function rounded(value) {
  return value && Math.abs(value) < 0.01 ? value.toExponential(1) : ROUNDED_FORMAT.format(value);
}

/** @param {number} value @param {(size: number) => string} [format] */
function signed(value, format = rounded) {
  return (value > 0 ? "+" : value < 0 ? "−" : "") + format(Math.abs(value));
}

/** As `rounded`, but with all the digits of a large figure. @param {number} value */
function pointsText(value) {
  return value < 1000 ? rounded(value) : whole(Math.round(value));
}

/** @param {string} figure @param {string} unit in the singular */
function counted(figure, unit) {
  return `${figure} ${unit}${/^\D?1$/.test(figure) ? "" : "s"}`;
}

/** @param {Colour} colour @param {string} separator */
function colourText(colour, separator) {
  return colour.map((value, axis) => `${"CMY"[axis]} ${value.toFixed(7)}`).join(separator);
}

/** Turns paint into CSS colours. With many tubes the targets huddle near grey, so it can spread them apart. */
class Pigments {
  /** @param {Colour[]} targets */
  constructor(targets) {
    /** @param {(target: Colour) => number} figure */
    const mean = (figure) => targets.reduce((sum, target) => sum + figure(target), 0) / targets.length;
    this.middle = [0, 1, 2].map((axis) => mean((target) => target[axis]));
    const spread = Math.sqrt(mean((target) => Math.hypot(...target.map((v, axis) => v - this.middle[axis])) ** 2));
    this.gain = Math.max(1, 0.4 / Math.max(spread, 1e-3));
    this.stretched = false;
  }

  /** @param {Colour} colour @param {number} [opacity] */
  css(colour, opacity = 1) {
    const shown = this.stretched ? colour.map((v, axis) => 0.5 + this.gain * (v - this.middle[axis])) : colour;
    return `rgb(${shown.map((v) => Math.round(255 * (1 - v))).join(" ")} / ${opacity})`;
  }
}
