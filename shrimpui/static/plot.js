// One chart. Plotly draws it at rest. While a slider moves, its drawn shapes are moved directly, and Plotly
// follows when the hand pauses.

import { patch } from "./patch.js";
import { hand } from "./settle.js";

const AXES = ["xaxis", "yaxis"];
const CONFIG = {
  displaylogo: false,
  showTips: false,
  doubleClick: "autosize",
  modeBarButtons: [["zoom2d", "pan2d", "autoScale2d", "toImage"]],
};
// Plotly redraws after a pause this long. In a drag, it also does so this often if labels or axes have changed.
const PAUSE_MS = 160;
const STALE_MS = 700;

const library = new Promise((resolve, reject) => {
  if (window.Plotly) return resolve();
  // The page names the library itself, unless the browser has kept a page from an earlier release.
  const script = document.getElementById("plotly") ?? document.head.appendChild(document.createElement("script"));
  script.onload = resolve;
  script.onerror = () => reject(new Error("The chart library did not load. Reload the page."));
  if (!script.src) script.src = new URL("plotly.min.js", import.meta.url);
});

// All of a figure that `patch` cannot move.
function frameOf(data, layout) {
  const moves = (trace) => trace.type === "scatter" || trace.type === "bar";
  return JSON.stringify([layout, data.map((trace) => (moves(trace) ? { ...trace, x: trace.x.length, y: 0, base: 0 } : trace))]);
}

export class Plot {
  zoom = {};
  ranges = {};
  room = Infinity;

  constructor(key) {
    this.frame = document.createElement("figure");
    this.frame.className = "chart";
    this.frame.dataset.key = key;
    this.frame.innerHTML = '<figcaption><span></span></figcaption><div></div><p class="note"><span></span></p>';
    [this.caption, this.div, this.note] = this.frame.children;
    new ResizeObserver(([{ contentRect }]) => {
      if (this.width === Math.floor(contentRect.width)) return;
      this.width = Math.floor(contentRect.width);
      this.schedule(true);
    }).observe(this.frame);
    library.then(() => this.schedule(true));
  }

  show(data, byRun) {
    if (data.title !== this.data?.title) this.caption.firstChild.textContent = data.title;
    if (data.note !== this.data?.note) this.note.firstChild.textContent = data.note;
    if (data.width !== this.data?.width) this.frame.style.flex = `${data.width} 1 ${data.width}rem`;
    const same = data.figure === this.data?.figure;
    this.data = data;
    // Streamlit calls again with the same data when the theme changes.
    if (byRun) this.theme = null;
    if (byRun || !same) this.schedule(byRun && !hand.drag);
  }

  textHeight(part) {
    return this[part].firstChild.offsetHeight;
  }

  fit(room, captionHeight) {
    this.caption.style.minHeight = `${captionHeight}px`;
    const height = this.data.shrinks ? Math.min(this.data.height, room) : this.data.height;
    if (height === this.height) return;
    this.div.style.height = `${(this.height = height)}px`;
    this.schedule(true);
  }

  releaseAxes() {
    if (this.holding) this.schedule(true);
  }

  // With `whole`, Plotly draws it. `data-stale-chart` marks a chart that Plotly has yet to catch up with.
  schedule(whole) {
    this.whole ||= whole;
    this.frame.toggleAttribute("data-stale-chart", true);
    if (this.scheduled || !window.Plotly) return;
    this.scheduled = true;
    requestAnimationFrame(() => {
      this.scheduled = false;
      if (this.width && this.height) this.draw();
    });
  }

  draw() {
    const { figure, ink, fontSize } = this.data;
    this.theme ??= this.readTheme();
    const { data, layout } = JSON.parse(figure.replaceAll(`"${ink}"`, `"${this.theme.color}"`));
    Object.assign(layout, { width: this.width, height: this.height });
    Object.assign(layout.font, { family: this.theme.family, size: fontSize });
    this.placeAxes(layout);
    const frame = frameOf(data, layout);
    const reframed = frame !== this.drawn?.frame;
    this.reframedAt = reframed ? (this.reframedAt ?? performance.now()) : null;
    clearTimeout(this.timer);
    if (this.drawn && !this.whole && !(reframed && performance.now() - this.reframedAt > STALE_MS)) {
      if (patch(this.div, data)) this.drawn.figure = null;
      this.timer = setTimeout(() => this.schedule(true), PAUSE_MS);
      return;
    }
    const resized = this.div.layout && this.div.layout.width !== this.width;
    if (reframed || figure !== this.drawn.figure) Plotly.react(this.div, data, layout, CONFIG);
    // Where a new width changes the legend's rows, Plotly moves the margin but leaves the legend over the curves.
    if (resized) Plotly.redraw(this.div);
    if (!this.listening) this.div.on("plotly_relayout", (change) => this.rememberZoom(change));
    Object.assign(this, { drawn: { frame, figure }, whole: false, reframedAt: null, listening: true });
    this.frame.toggleAttribute("data-stale-chart", false);
  }

  readTheme() {
    const style = getComputedStyle(this.frame);
    const read = (name) => style.getPropertyValue(`--st-${name}`).trim();
    return { color: read("text-color"), family: read("font") };
  }

  // The user's zoom wins. In a drag the axes hold still, so that only the curves move.
  placeAxes(layout) {
    const subject = layout.legend.uirevision;
    if (subject !== this.subject) Object.assign(this, { subject, zoom: {}, ranges: {} });
    this.holding = Boolean(hand.drag);
    for (const axis of AXES) {
      if (!this.holding || !this.ranges[axis]) this.ranges[axis] = layout[axis].range;
      layout[axis].range = [...(this.zoom[axis] ?? this.ranges[axis])];
    }
  }

  rememberZoom(change) {
    for (const axis of AXES) {
      if (change[`${axis}.autorange`]) {
        delete this.zoom[axis];
        this.drawn = null;
        this.schedule(true);
      } else if (Object.keys(change).some((name) => name.startsWith(`${axis}.range`))) {
        this.zoom[axis] = [...this.div.layout[axis].range];
      }
    }
  }
}
