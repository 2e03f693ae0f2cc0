// The sheets under review. Python writes their HTML, and each control's name goes back to it when the control is used.

import { Plot } from "./plot.js";

const plots = new Map();
const asking = new Set();

// Under a page's own controls, a question may be out of sight. The page goes to it, and then back to its answer.
function follow(kind, place, asks) {
  if (asks && !asking.has(kind)) {
    asking.add(kind);
    place.scrollIntoView({ block: place.offsetHeight < innerHeight - 120 ? "end" : "start" });
  } else if (!asks && asking.delete(kind)) place.closest('[data-testid="stMain"]')?.scrollTo(0, 0);
}

// What the user has opened, scrolled and focused outlasts a new drawing.
function redraw(place, html) {
  const marked = () => [...place.querySelectorAll("[data-keep]")];
  const before = new Map(marked().map((each) => [each.dataset.keep, [each.open, each.scrollLeft, each.scrollTop]]));
  const focused = place.contains(document.activeElement) ? document.activeElement : null;
  // Python has escaped all the text in it.
  place.innerHTML = html;
  for (const each of marked()) {
    const [open, left, top] = before.get(each.dataset.keep) ?? [each.open, 0, 0];
    each.open = open;
    each.scrollTo(left, top);
  }
  if (!focused) return;
  const twins = [...place.querySelectorAll("[name]")].filter((each) => each.name === focused.name);
  (twins.find((each) => each.value === focused.value) ?? twins[0] ?? place).focus({ preventScroll: true });
}

export default function ({ data, parentElement, setTriggerValue }) {
  let place = parentElement.querySelector(".review");
  if (!place) {
    place = parentElement.appendChild(document.createElement("div"));
    Object.assign(place, { className: "review", tabIndex: -1 });
  }
  // Streamlit keeps only the last of the messages that wait for a run, so each repeats those not yet taken.
  place.sent = (place.sent ?? []).filter(({ id }) => id > data.taken);
  function send({ name, value }) {
    place.sent.push({ id: Math.max(data.taken, place.sent.at(-1)?.id ?? 0) + 1, name, value });
    setTriggerValue("used", place.sent);
  }
  place.oninput = ({ target }) => {
    place.typing = target.matches("input[size]") ? target : null;
  };
  place.onchange = ({ target }) => {
    place.typing = null;
    if (target.name) send(target);
  };
  place.onclick = ({ target }) => {
    if (target.matches("button[name]")) send(target);
  };
  // A new drawing would wipe what is being typed. The run that takes that text brings another.
  if (place.typing === document.activeElement) return;
  // After a choice that was not taken, the same HTML puts the control back.
  if (place.html !== data.html || place.taken !== data.taken) redraw(place, data.html);
  Object.assign(place, { html: data.html, taken: data.taken });
  follow(data.kind, place, data.asks);

  for (const [key, plot] of plots) if (!plot.frame.isConnected && !data.charts[key]) plots.delete(key);
  for (const box of place.querySelectorAll("[data-chart]")) {
    const key = box.dataset.chart;
    if (!plots.has(key)) plots.set(key, new Plot(key));
    const plot = plots.get(key);
    if (plot.frame.parentNode !== box) box.replaceChildren(plot.frame);
    plot.show(data.charts[key], true);
    plot.fit(Infinity, 0);
  }
}
