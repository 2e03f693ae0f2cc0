// Draws a figure from Python with Plotly.react, so that a change moves the curves and nothing else.

import { hand } from "./channel.js";

const AXES = ["xaxis", "yaxis"];
const CONFIG = {
  displaylogo: false,
  showTips: false,
  doubleClick: "autosize",
  modeBarButtons: [["zoom2d", "pan2d", "autoScale2d", "toImage"]],
};
const AT_ONCE = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };
// Plots outlive their Streamlit elements, and keep zoom and hidden curves if the page shifts round them.
const plots = new Map();

const library = new Promise((resolve, reject) => {
  const script = document.head.appendChild(document.createElement("script"));
  script.onload = resolve;
  script.onerror = () => reject(new Error("The chart library did not load. Reload the page."));
  script.src = new URL("plotly.min.js", import.meta.url);
});

// Reading the window's height forces a layout, so it is read only when it changes.
let windowHeight = innerHeight;
addEventListener("resize", () => {
  windowHeight = innerHeight;
  plots.forEach((plot) => (plot.fitHeight(), plot.schedule()));
});
addEventListener("slider-released", () => plots.forEach((plot) => plot.releaseAxes()));

export default async function ({ data, parentElement }) {
  if (!plots.has(data.key)) plots.set(data.key, new Plot(data.key));
  const plot = plots.get(data.key);
  const arriving = plot.frame.parentNode !== parentElement;
  if (arriving) parentElement.appendChild(plot.frame);
  // Streamlit calls again with the same data when the theme changes.
  if (arriving || data === plot.data) plot.theme = plot.drawn = null;
  plot.show(data);
  await library;
  plot.schedule();
}

// A figure as text: the points of its lines and markers, and everything else.
function outline(data, layout) {
  const moves = (trace) => trace.type === "scatter";
  return {
    fixed: JSON.stringify([layout, data.map((trace) => (moves(trace) ? { ...trace, x: trace.x.length, y: 0 } : trace))]),
    moving: data.map((trace) => (moves(trace) ? JSON.stringify([trace.x, trace.y]) : "")),
  };
}

class Plot {
  zoom = {};
  ranges = {};

  constructor(key) {
    this.frame = document.createElement("figure");
    this.frame.className = "chart";
    this.frame.dataset.key = key;
    this.caption = this.frame.appendChild(document.createElement("figcaption"));
    this.div = this.frame.appendChild(document.createElement("div"));
    new ResizeObserver(([{ contentRect }]) => {
      this.width = Math.floor(contentRect.width);
      this.schedule();
    }).observe(this.frame);
  }

  show(data) {
    if (data.title !== this.data?.title) this.caption.textContent = data.title;
    this.data = data;
    this.fitHeight();
  }

  fitHeight() {
    const { height, headroom } = this.data;
    const fitted = headroom ? Math.min(height, Math.max(windowHeight - headroom, 330)) : height;
    if (fitted !== this.height) this.div.style.height = `${fitted}px`;
    this.height = fitted;
  }

  schedule() {
    if (this.scheduled || !window.Plotly || !this.width) return;
    this.scheduled = true;
    // After the sliders have sent their next value, so that Python works while the browser draws.
    requestAnimationFrame(() => {
      this.scheduled = false;
      if (this.width) this.draw();
    });
  }

  releaseAxes() {
    if (!this.holding) return;
    this.drawn = null;
    this.schedule();
  }

  draw() {
    const { figure, ink, fontSize } = this.data;
    const { height } = this;
    this.theme ??= this.readTheme();
    const themed = figure.replaceAll(`"${ink}"`, `"${this.theme.color}"`);
    const state = `${this.width} ${height} ${themed}`;
    if (state === this.drawn) return;
    this.drawn = state;

    const { data, layout } = JSON.parse(themed);
    Object.assign(layout, { width: this.width, height });
    Object.assign(layout.font, { family: this.theme.family, size: fontSize });
    this.placeAxes(layout);
    const before = this.outline;
    this.outline = outline(data, layout);
    if (before?.fixed === this.outline.fixed) {
      // Only curves have moved. Leaving the axes and the legend alone halves the work.
      const traces = data.map((_, index) => index).filter((index) => before.moving[index] !== this.outline.moving[index]);
      const moved = traces.map((index) => ({ x: data[index].x, y: data[index].y }));
      // A newer frame cancels one that has not finished, which Plotly reports as a rejection.
      if (traces.length) Plotly.animate(this.div, { data: moved, traces }, AT_ONCE).catch(() => {});
    } else {
      Plotly.react(this.div, data, layout, CONFIG);
    }
    if (!this.listening) this.div.on("plotly_relayout", (change) => this.rememberZoom(change));
    this.listening = true;
    this.frame.dispatchEvent(new Event("chart-drawn", { bubbles: true }));
  }

  readTheme() {
    const style = getComputedStyle(this.frame);
    const read = (name) => style.getPropertyValue(`--st-${name}`).trim();
    return { color: read("text-color"), family: read("font") };
  }

  // The user's zoom wins. In a drag an axis may grow to keep the curve in view, but never shrinks.
  placeAxes(layout) {
    const subject = layout.legend.uirevision;
    if (subject !== this.subject) Object.assign(this, { subject, zoom: {}, ranges: {} });
    this.holding = hand.dragging;
    for (const axis of AXES) {
      let [low, high] = layout[axis].range;
      const before = this.ranges[axis];
      if (hand.dragging && before && low < high) [low, high] = [Math.min(low, before[0]), Math.max(high, before[1])];
      this.ranges[axis] = [low, high];
      layout[axis].range = [...(this.zoom[axis] ?? this.ranges[axis])];
    }
  }

  rememberZoom(change) {
    for (const axis of AXES) {
      if (change[`${axis}.autorange`]) {
        delete this.zoom[axis];
        this.drawn = this.outline = null;
        this.schedule();
      } else if (Object.keys(change).some((name) => name.startsWith(`${axis}.range`))) {
        this.zoom[axis] = [...this.div.layout[axis].range];
      }
    }
  }
}
