// This tab's line to its visit on the server, and whether that visit is known to hold the tab's work.

import { pause } from "./channel.js";

// `trigger` asks for a Streamlit run.
export const session = { token: null, trigger: () => {} };
const WAKING_GAP_MS = 90_000; // A hidden tab's timers may run only once a minute.
let sure = false;
let waiting = [];
let watched = null;

export function post(action, options = {}) {
  const address = new URL(`../shrimp-work/${action}`, import.meta.url);
  return fetch(address, { method: "POST", headers: { "X-Shrimp-Visit": session.token }, ...options });
}

export const run = (event = "catch_up") => session.trigger(event, Date.now());
export const isConnected = () => (watched?.dataset.testConnectionState ?? "CONNECTED") === "CONNECTED";
export const whenSure = () => (sure ? Promise.resolve() : new Promise((resolve) => waiting.push(resolve)));

// While unsure, sliders' edits wait and Streamlit's widgets take no clicks, since a new visit would drop them.
export function setSure(now) {
  sure = now;
  document.documentElement.toggleAttribute("data-unsure", !sure);
  if (sure) document.documentElement.toggleAttribute("data-restoring", false);
  pause(!sure);
  if (sure) waiting.splice(0).forEach((resolve) => resolve());
}

// The echo of a run tells whether the visit is still there.
export function check() {
  setSure(false);
  if (isConnected()) run();
}

// Streamlit reconnects without a run, and would leave a lost visit on the screen until the next action.
export function watch() {
  if (watched) return;
  watched = document.querySelector("[data-test-connection-state]");
  if (watched) new MutationObserver(check).observe(watched, { attributeFilter: ["data-test-connection-state"] });
  // After a sleep the browser may take a dead connection for a live one, until something is sent.
  let ticked = Date.now();
  setInterval(() => {
    if (Date.now() - ticked > WAKING_GAP_MS) check();
    ticked = Date.now();
  }, 1000);
}
