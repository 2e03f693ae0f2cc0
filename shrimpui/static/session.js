// This tab's line to its visit on the server, and whether that visit is known to hold the tab's work.

import { isBusy, pause } from "./channel.js";

// `trigger` asks for a Streamlit run, and `limit` is the size of the largest scenario file.
export const session = { token: null, trigger: () => {}, limit: Infinity, restoring: false };
const WAKING_GAP_MS = 90_000; // A hidden tab's timers may run only once a minute.
let sure = false;
const waiting = [];
let watched = null;

export function post(action, options = {}) {
  const address = new URL(`../shrimp-work/${action}`, import.meta.url);
  return fetch(address, { method: "POST", headers: { "X-Shrimp-Visit": session.token }, ...options });
}

export const run = (event = "catch_up") => session.trigger(event, Date.now());
export const isConnected = () => (watched?.dataset.testConnectionState ?? "CONNECTED") === "CONNECTED";
const isRunning = () => (watched?.dataset.testScriptState ?? "notRunning") !== "notRunning";
export const sleep = (ms) => new Promise((done) => setTimeout(done, ms));

// Waits until the visit holds the work, and gives an edit that is on its way a moment to arrive.
export async function whenSure() {
  if (!sure) await new Promise((resolve) => waiting.push(resolve));
  for (let tries = 0; tries < 100 && (isBusy() || isRunning()); tries++) await sleep(50);
}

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
  let unanswered = 0;
  setInterval(() => {
    // A request for a run can be lost. But one that is repeated too soon carries the widgets' old values with it.
    unanswered = sure || session.restoring || isRunning() ? 0 : unanswered + 1;
    if (unanswered > 3 || Date.now() - ticked > WAKING_GAP_MS) check();
    ticked = Date.now();
  }, 2000);
}
