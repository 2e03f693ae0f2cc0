// Carries slider edits to Python, one at a time, so that a drag goes as fast as the server can answer and never
// builds a queue. They go over the live channel if it is open, and otherwise by an ordinary run.

import { refill } from "./slots.js";

const RESEND_AFTER_MS = 4000;
const RECONNECT_AFTER_MS = 5000;
const waiting = new Map(); // The newest unsent edit of each slider.
let inFlight = null;
let timer;
let sent = 0;
let paused = false;
let socket = null;
let link = { token: null, at: -Infinity };

// `drag` names the drag under way, from the first move of a thumb until its release.
export const hand = { drag: "" };

// Opens the live channel for this visit, unless it is open or was tried a moment ago.
export function connect(token = link.token) {
  if (!token || (token === link.token && (socket || performance.now() - link.at < RECONNECT_AFTER_MS))) return;
  socket?.close();
  link = { token, at: performance.now() };
  const address = new URL("../shrimp-live", import.meta.url);
  address.protocol = address.protocol.replace("http", "ws");
  const opened = (socket = new WebSocket(address));
  opened.onopen = () => opened.send(token);
  opened.onmessage = ({ data }) => {
    const { slots, echo } = JSON.parse(data);
    opened.admitted = true;
    document.documentElement.toggleAttribute("data-live", true);
    if (!echo) return;
    // The next edit leaves first, so that Python works while the browser draws.
    acknowledge(echo.edit, () => refill(slots, echo.revision));
    dispatchEvent(new CustomEvent("live-echo", { detail: echo }));
  };
  opened.onclose = () => {
    if (socket !== opened) return;
    socket = null;
    document.documentElement.toggleAttribute("data-live", false);
    if (inFlight?.live) resend();
  };
}

export function submit(edit) {
  waiting.set(edit.key, { ...edit, drag: hand.drag });
  connect();
  sendNext();
}

export function isPending(key) {
  return waiting.has(key) || inFlight?.key === key;
}

export function isBusy() {
  return Boolean(inFlight || hand.drag);
}

export function acknowledge(id, draw = () => {}) {
  if (inFlight?.id !== id) return draw();
  const { settle } = inFlight;
  inFlight = null;
  clearTimeout(timer);
  sendNext();
  draw();
  settle();
}

// Edits wait while the visit may not hold the tab's work. One that is under way may be lost, and goes again.
export function pause(now) {
  if (now === paused) return;
  paused = now;
  if (paused) resend();
  else sendNext();
}

// An edit can be lost with the connection. Edits hold absolute values, so a repeat does no harm.
function resend() {
  if (!inFlight) return;
  if (!waiting.has(inFlight.key)) waiting.set(inFlight.key, inFlight);
  inFlight = null;
  clearTimeout(timer);
  sendNext();
}

function sendNext() {
  for (const [key, edit] of waiting) {
    if (inFlight || paused) break;
    waiting.delete(key);
    if (!edit.isOnPage()) continue;
    inFlight = { ...edit, id: `${performance.timeOrigin}-${++sent}`, live: Boolean(socket?.admitted) };
    const message = { id: inFlight.id, key, text: edit.text.slice(0, 200), drag: edit.drag };
    if (inFlight.live) socket.send(JSON.stringify(message));
    else edit.send(message);
    // A socket loses nothing while it is open, so a repeat there would only queue behind slow work.
    timer = inFlight.live ? setTimeout(() => socket?.close(), 5 * RESEND_AFTER_MS) : setTimeout(resend, RESEND_AFTER_MS);
  }
  document.documentElement.toggleAttribute("data-sending", inFlight !== null);
}
