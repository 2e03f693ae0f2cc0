// This tab's line to its visit on the server. A slider's edit goes over the live channel, or else by a request.

import { hide, show } from "./cards.js";
import { hand, inTurn } from "./settle.js";
import { refill } from "./slots.js";

const RECONNECT_AFTER_MS = 5000;
const PATIENCE_MS = 20_000;
// `limit` is the size of the largest scenario file.
export const session = { token: null, limit: Infinity };
let socket = null;
let triedAt = -Infinity;

export function post(action, options = {}) {
  const address = new URL(`../shrimp-work/${action}`, import.meta.url);
  return fetch(address, { method: "POST", headers: { "X-Shrimp-Visit": session.token }, ...options });
}

// Opens the live channel for this visit, unless it is open or was tried a moment ago.
export function connect(token) {
  if (token === session.token && (socket || performance.now() - triedAt < RECONNECT_AFTER_MS)) return;
  hangUp();
  [session.token, triedAt] = [token, performance.now()];
  const address = new URL("../shrimp-live", import.meta.url);
  address.protocol = address.protocol.replace("http", "ws");
  socket = new WebSocket(address);
  socket.onopen = () => socket.send(token);
  socket.onclose = hangUp;
  socket.onmessage = ({ data }) => {
    document.documentElement.toggleAttribute("data-live", (socket.admitted = true));
    socket.answer?.(JSON.parse(data));
  };
}

function hangUp() {
  if (!socket) return;
  socket.onopen = socket.onclose = socket.onmessage = null;
  socket.answer?.(null);
  socket.close();
  socket = null;
  document.documentElement.toggleAttribute("data-live", false);
}

function live(message) {
  const timer = setTimeout(hangUp, PATIENCE_MS);
  socket.send(message);
  return new Promise((answer) => (socket.answer = answer)).finally(() => clearTimeout(timer));
}

// Edits hold absolute values, so one that is repeated does no harm.
async function step(body) {
  connect(session.token);
  let answer = socket?.admitted && (await live(body));
  if (!answer) {
    const response = await post("step", { body });
    if (!response.ok) return response;
    answer = await response.json();
  }
  dispatchEvent(new CustomEvent("live-echo", { detail: answer.echo }));
  return { status: 200, ...answer };
}

export async function submit(key, text) {
  const body = JSON.stringify({ key, text: text.slice(0, 200), drag: hand.drag });
  const { slots, echo } = (await inTurn(() => step(body), key)) ?? {};
  if (!echo) return show("edit", "error", "The server did not take that value, so the slider has gone back.");
  hide("edit");
  refill(slots, echo.revision);
}
