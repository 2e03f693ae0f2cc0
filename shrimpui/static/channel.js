// Carries slider edits to Python, one at a time. The next leaves when the run that used the last has
// finished, so a drag goes as fast as the server can answer and never builds a queue.

const RESEND_AFTER_MS = 4000;
const waiting = new Map(); // The newest unsent edit of each slider.
let inFlight = null;
let timer;
let sent = 0;

// True from the first move of a thumb until its release. Charts hold their axes meanwhile.
export const hand = { dragging: false };

export function submit(edit) {
  waiting.set(edit.key, edit);
  sendNext();
}

export function isPending(key) {
  return waiting.has(key) || inFlight?.key === key;
}

export function acknowledge(id) {
  if (inFlight?.id !== id) return;
  const { settle } = inFlight;
  inFlight = null;
  clearTimeout(timer);
  sendNext();
  settle();
}

// An edit can be lost with the connection. Edits hold absolute values, so a repeat does no harm.
export function resend() {
  if (!inFlight) return;
  if (!waiting.has(inFlight.key)) waiting.set(inFlight.key, inFlight);
  inFlight = null;
  clearTimeout(timer);
  sendNext();
}

function sendNext() {
  for (const [key, edit] of waiting) {
    if (inFlight) break;
    waiting.delete(key);
    if (!edit.isOnPage()) continue;
    inFlight = { ...edit, id: `${performance.timeOrigin}-${++sent}` };
    edit.send({ id: inFlight.id, key, text: edit.text });
    timer = setTimeout(resend, RESEND_AFTER_MS);
  }
  document.documentElement.toggleAttribute("data-sending", inFlight !== null);
}
