// The plots' colours: those of the page on the screen, and dark on white in a saved figure.
"use strict";

/** @typedef {{paper: string, ink: string, quiet: string, rule: string, colours: string[]}} Look */

// Okabe and Ito's colours, which colour-blind readers can tell apart. Shapes and dashes do the same in print.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b4c9a"];
const COLOURS_ON_DARK = ["#3f9fe6", "#f57c33", "#2fc79b", "#e096c0", "#f0c040", "#a8dcf7", "#a98be0"];
const FONT = { family: "Helvetica, Arial, sans-serif", size: 14 };
const DARK_MODE = matchMedia("screen and (prefers-color-scheme: dark)");

/** @type {Look} */
const LOOK_FOR_SAVING = { paper: "#ffffff", ink: "#1a1a1a", quiet: "#777777", rule: "#e8e8e8", colours: COLOURS };

/** @returns {Look} */
function lookOfPage() {
  const style = getComputedStyle(document.documentElement);
  const [paper, ink, quiet, rule] = ["paper", "ink", "quiet", "rule"].map((name) =>
    style.getPropertyValue(`--${name}`).trim(),
  );
  return { paper, ink, quiet, rule: `${rule}88`, colours: DARK_MODE.matches ? COLOURS_ON_DARK : COLOURS };
}
