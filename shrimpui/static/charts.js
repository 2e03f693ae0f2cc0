// A view's charts, side by side where there is room, and low enough to show whole under the answer.

import { Plot } from "./plot.js";
import { hand } from "./settle.js";

const LEAST_HEIGHT = 290;
// Plots outlive their Streamlit elements, and keep zoom and hidden curves if the page shifts round them.
const plots = new Map();
const places = new Set();
const watcher = new ResizeObserver(fitAll);

export function drawCharts(place, { charts, fit }, byRun) {
  place.classList.add("charts");
  const shown = charts.map((chart) => {
    if (!plots.has(chart.key)) plots.set(chart.key, new Plot(chart.key));
    return plots.get(chart.key);
  });
  if (shown.length !== place.children.length || shown.some((plot, index) => plot.frame !== place.children[index])) {
    place.replaceChildren(...shown.map((plot) => plot.frame));
  }
  Object.assign(place, { plots: shown, fits: fit });
  shown.forEach((plot, index) => plot.show(charts[index], byRun));
  if (!byRun) return;
  places.add(place);
  watcher.observe(place.closest('[data-testid="stMainBlockContainer"]') ?? place);
  fitAll();
}

addEventListener("resize", fitAll);
addEventListener("slider-released", () => (plots.forEach((plot) => plot.releaseAxes()), fitAll()));

// Measuring forces a layout, so it is never done in a drag.
function fitAll() {
  if (hand.drag) return;
  for (const place of places) {
    if (!place.isConnected) {
      places.delete(place);
      continue;
    }
    const scrolled = place.closest('[data-testid="stMain"]')?.scrollTop ?? 0;
    const firstRow = place.plots.filter((plot) => plot.frame.offsetTop === place.plots[0].frame.offsetTop);
    const [caption, note] = ["caption", "note"].map((part) => Math.max(...firstRow.map((plot) => plot.textHeight(part))));
    const below = innerHeight - place.getBoundingClientRect().top - scrolled - caption - note - 8;
    // In steps, so that a longer sentence above does not always resize the charts. Far down a page, none shrinks.
    const room = place.fits && below > 150 ? Math.max(30 * Math.floor(below / 30), LEAST_HEIGHT) : Infinity;
    place.plots.forEach((plot) => plot.fit(room, firstRow.includes(plot) ? caption : 0));
  }
}
