// The last element of every run. It tells the sliders that the run is over, and keeps the address bar equal to
// the workspace. After live steps it asks for a run, but only if they changed something that only a run can draw.

import { acknowledge, connect, isBusy, resend } from "./channel.js";

// Safari throws after 100 changes of address in 10 seconds.
const LEAST_GAP_MS = 150;
let visit = null;
let mounted = null;
let latest = null;
let timer;
let writtenAt = -Infinity;

export default function ({ data, parentElement, setTriggerValue }) {
  const serverForgotUs = visit !== null && visit !== data.visit;
  visit = data.visit;
  mounted = { shape: data.shape, element: parentElement, trigger: setTriggerValue };
  connect(data.token);
  if (serverForgotUs) {
    latest = null;
    setTriggerValue("restore", location.search);
    resend();
    return;
  }
  acknowledge(data.edit);
  take(data);
}

addEventListener("live-echo", ({ detail }) => take(detail));
addEventListener("slider-released", () => latest && take(latest));

function take(echo) {
  if (!(latest?.revision > echo.revision)) latest = echo;
  const behind = latest.shape !== mounted.shape;
  document.documentElement.toggleAttribute("data-behind", behind);
  mounted.element.dataset.run = latest.revision;
  if (behind && !isBusy()) mounted.trigger("catch_up", latest.revision);
  clearTimeout(timer);
  timer = setTimeout(writeAddress, Math.max(80, writtenAt + LEAST_GAP_MS - performance.now()));
}

function writeAddress() {
  const embedding = [...new URLSearchParams(location.search)].filter(([name]) => name.startsWith("embed"));
  const search = `?${new URLSearchParams([...new URLSearchParams(latest.query), ...embedding])}`;
  if (search === location.search) return;
  writtenAt = performance.now();
  try {
    history.replaceState(history.state, "", search + location.hash);
  } catch {
    timer = setTimeout(writeAddress, 2000);
  }
}
