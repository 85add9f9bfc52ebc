// Fills the page with its plots and its table of cases.
"use strict";

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {string} [text]
 */
function addElement(parent, tag, text = "") {
  const element = document.createElement(tag);
  element.textContent = text;
  parent.append(element);
  return element;
}

/**
 * @param {Element} place
 * @param {Benchmark} benchmark
 */
function addPlots(place, benchmark) {
  const plots = plotsOf(lookOfPage(), benchmark);
  const figures = plots.map((plot, i) => addFigure(place, plot, () => plotsOf(LOOK_FOR_SAVING, benchmark)[i]));
  if (!plots.length) addElement(place, "p", "No run scored, so there is nothing to plot.");
  DARK_MODE.addEventListener("change", () => {
    const look = lookOfPage();
    plotsOf(look, benchmark).forEach((plot, i) => figures[i](look, plot));
  });
}

document.addEventListener("DOMContentLoaded", () => {
  /** @type {PageData} */
  const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
  const [plots, cases] = ["plots", "cases"].map((id) => document.getElementById(id));
  if (cases) addCases(cases, data);
  if (plots && typeof Chart !== "undefined") addPlots(plots, benchmarkOf(data));
});
