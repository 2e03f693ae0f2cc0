// The newest content of each slot. Runs and the live channel can overtake each other, so revisions order them.

import { trusts } from "./records.js";

const slots = new Map();
let visit = null;

export function mount({ name, visit: from, revision, slot }, place, draw) {
  if (!trusts(from)) return;
  if (from !== visit) slots.clear();
  visit = from;
  const known = slots.get(name);
  const newest = known?.revision > revision ? known : { revision, slot };
  slots.set(name, { ...newest, place, draw });
  draw(newest.slot, true);
}

export function refill(changed, revision) {
  for (const [name, slot] of Object.entries(changed)) {
    const known = slots.get(name);
    if (known?.revision > revision) continue;
    slots.set(name, { ...known, revision, slot });
    if (known?.place?.isConnected) known.draw(slot, false);
  }
}
