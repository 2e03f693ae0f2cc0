// A group of native range inputs that report while they are dragged. Python checks every value.

import { submit } from "./channel.js";
import { hand, isPending } from "./settle.js";

const ROW = `
  <div class="slider-name"><label></label><span class="slider-unit"></span>
    <button type="button" class="slider-ask">?</button><p class="slider-help" role="tooltip"></p></div>
  <input type="range" min="0" step="1"><input type="text" autocomplete="off" spellcheck="false">
  <p class="slider-error" role="alert"></p>`;
let rowsMade = 0;
let drags = 0;

export function drawSliders(group, data) {
  group.classList.add("sliders");
  const keys = data.sliders.map((slider) => slider.key).join();
  if (group.dataset.keys !== keys) {
    group.dataset.keys = keys;
    group.replaceChildren(...data.sliders.map(createRow));
  }
  data.sliders.forEach((slider, index) => group.children[index].update(slider));
}

// The values that a thumb can rest on. A logarithmic scale has every number of two significant digits.
function stopsOf({ low, high, step }) {
  if (step) {
    const count = Math.round((high - low) / step) + 1;
    return Array.from({ length: count }, (_, index) => Number((low + index * step).toPrecision(10)));
  }
  const first = low || high / 600;
  const spread = Array.from({ length: 361 }, (_, index) => first * (high / first) ** (index / 360));
  return [...new Set([low, ...spread.map((value) => Number(value.toPrecision(2)))])];
}

function nearest(stops, value) {
  return stops.reduce((best, stop, index) => (Math.abs(stop - value) < Math.abs(stops[best] - value) ? index : best), 0);
}

function createRow({ key }) {
  const row = document.createElement("div");
  row.className = "slider";
  row.dataset.key = key;
  row.innerHTML = ROW;
  const [range, typed] = row.querySelectorAll("input");
  const part = (name) => row.querySelector(name);
  part("label").htmlFor = range.id = `slider-${++rowsMade}`;
  part(".slider-help").id = `${range.id}-help`;
  range.setAttribute("aria-describedby", `${range.id}-help`);

  let slider, stops, scale, thumbed, described;
  let held = false;
  let typing = false;

  function show(text, index) {
    range.value = index;
    range.setAttribute("aria-valuetext", `${text} ${slider.unit}`);
    range.style.setProperty("--filled", `${(100 * index) / Math.max(stops.length - 1, 1)}%`);
    if (!typing) typed.value = text;
  }

  // Python's value stands unless the user is ahead of it.
  function settle() {
    if (held || isPending(key)) return;
    part(".slider-error").textContent = slider.error;
    typed.setAttribute("aria-invalid", Boolean(slider.error));
    show(slider.text, nearest(stops, slider.value));
  }

  const report = (text) => submit(key, text).then(settle);

  function release() {
    if (!held) return;
    held = false;
    if (hand.drag) {
      hand.drag = "";
      dispatchEvent(new Event("slider-released"));
    }
    settle();
  }

  range.addEventListener("pointerdown", () => {
    held = true;
    for (const name of ["pointerup", "pointercancel"]) addEventListener(name, release, { once: true });
  });
  range.addEventListener("input", () => {
    if (held) hand.drag ||= `${performance.timeOrigin}-${++drags}`;
    thumbed = stops[range.value];
    const text = slider.labels?.[range.value] ?? String(stops[range.value]);
    show(text, Number(range.value));
    report(text);
  });
  typed.addEventListener("input", () => (typing = true));
  typed.addEventListener("blur", () => (typing = false));
  typed.addEventListener("change", () => {
    typing = false;
    report(typed.value);
  });

  row.update = (next) => {
    if (JSON.stringify(next) === JSON.stringify(slider)) return;
    slider = next;
    // Python centres the scale on a value near its end. It holds still while the thumb is what moves the value.
    const wanted = JSON.stringify([slider.low, slider.high, slider.step, slider.unit, slider.labels]);
    const byThumb = !slider.labels && (held || isPending(key) || slider.value === thumbed) && slider.unit === described?.unit;
    if (wanted !== scale && !byThumb) {
      [scale, stops] = [wanted, stopsOf(slider)];
      range.max = stops.length - 1;
    }
    const words = [slider.label, slider.unit, slider.help, slider.labels].join();
    if (words === described?.words) return settle();
    described = { words, unit: slider.unit };
    row.classList.toggle("slider-worded", Boolean(slider.labels?.some((label) => label.length > 7)));
    typed.inputMode = slider.labels ? "text" : "decimal";
    part("label").textContent = slider.label;
    part(".slider-unit").textContent = slider.unit;
    part(".slider-help").textContent = slider.help;
    part(".slider-ask").setAttribute("aria-label", `Help: ${slider.label}`);
    typed.setAttribute("aria-label", `Exact value: ${slider.label}`);
    settle();
  };
  return row;
}
