// The last element of every run. It tells the sliders that the run is over, and keeps the address bar and the
// browser's copy equal to the workspace. After live steps it asks for a run, if they changed what only a run can draw.

import { cards } from "./cards.js";
import { acknowledge, connect, isBusy } from "./channel.js";
import { keep, restore } from "./keeper.js";
import { tab, trusts } from "./records.js";
import { isConnected, session, setSure, watch } from "./session.js";
import { showUndo } from "./toolbar.js";

// Safari throws after 100 changes of address in 10 seconds.
const LEAST_GAP_MS = 150;
let mounted = null;
let latest = null;
let lastRun = null;
let timer;
let writtenAt = -Infinity;

export default function ({ data, parentElement, setTriggerValue }) {
  mounted = { shape: data.shape, element: parentElement };
  Object.assign(session, { token: data.token, trigger: setTriggerValue });
  if (cards.parentNode !== parentElement) parentElement.appendChild(cards);
  watch();
  connect(data.token);
  // Streamlit may mount the last run's echo again, which says nothing of the server as it now is.
  const isNew = lastRun !== (lastRun = `${data.visit} ${data.revision}`);
  if (!trusts(data.visit)) {
    if (isNew) restore(data.visit);
    return;
  }
  acknowledge(data.edit);
  take(data);
  if (isNew) setSure(isConnected());
}

addEventListener("live-echo", ({ detail }) => take(detail));
addEventListener("slider-released", () => latest && take(latest));

function take(echo) {
  if (echo.visit !== tab.visit) return;
  if (!(latest?.visit === echo.visit && latest.revision > echo.revision)) latest = echo;
  keep(latest.work, searchOf(latest));
  showUndo(latest.work.undo);
  const behind = latest.shape !== mounted.shape;
  document.documentElement.toggleAttribute("data-behind", behind);
  mounted.element.dataset.run = latest.revision;
  if (behind && !isBusy()) session.trigger("catch_up", latest.revision);
  clearTimeout(timer);
  timer = setTimeout(writeAddress, Math.max(80, writtenAt + LEAST_GAP_MS - performance.now()));
}

function searchOf({ query }) {
  const embedding = [...new URLSearchParams(location.search)].filter(([name]) => name.startsWith("embed"));
  return `?${new URLSearchParams([...new URLSearchParams(query), ...embedding])}`;
}

function writeAddress() {
  const search = searchOf(latest);
  const { line } = tab.record;
  if (search === location.search && line === history.state?.line) return;
  writtenAt = performance.now();
  try {
    history.replaceState({ ...history.state, line }, "", search + location.hash);
  } catch {
    timer = setTimeout(writeAddress, 2000);
  }
}
