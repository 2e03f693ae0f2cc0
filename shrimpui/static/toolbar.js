// Save, Open, Undo and Kept work, at the top of the sidebar on every page.

import { button, cards, describe, element } from "./cards.js";
import { session } from "./channel.js";
import * as keeper from "./keeper.js";

const KEPT = "Kept work in this browser";
const picker = element("input", { type: "file", accept: ".json,application/json", hidden: true });
picker.onchange = async () => {
  const [file] = picker.files;
  if (file) await keeper.openFile(file);
  picker.value = "";
};

function tool(label, name, action) {
  const made = Object.assign(button(label, action), { title: name });
  made.setAttribute("aria-label", name);
  return made;
}

const undo = tool("Undo", "Undo", keeper.undo);
undo.disabled = true;
const bar = element(
  "div",
  { className: "toolbar" },
  tool("Save", "Save scenario file", keeper.save),
  tool("Open", "Open a scenario file", () => picker.click()),
  undo,
  tool("Kept work", KEPT, showKept),
  picker,
);

export function showUndo(what) {
  const name = what ? `Undo ${what}` : "Undo Reset, Open or a change of study";
  if (undo.title === name) return;
  Object.assign(undo, { disabled: !what, title: name }).setAttribute("aria-label", name);
}

async function showKept() {
  const list = element("div", { className: "kept" }, "Looking for earlier work…");
  const dialog = element(
    "dialog",
    { onclose: () => dialog.remove() },
    element("h2", {}, KEPT),
    element("p", {}, "Your work is kept in this browser as you go. The server holds it only while the tab is open."),
    list,
    element("p", {}, "On a shared computer, forget it when you finish. That clears all of it, in every tab, for good."),
    element("footer", {}, button("Close", () => dialog.close()), button("Forget my data", () => keeper.forget())),
  );
  dialog.setAttribute("aria-label", KEPT);
  cards.appendChild(dialog).showModal();
  const rows = (await keeper.earlierWork()).map((record) => {
    const resume = () => (dialog.close(), keeper.resume(record));
    return element("div", {}, element("span", {}, describe(record)), button("Continue", resume));
  });
  list.replaceChildren(...(rows.length ? rows : ["There is no earlier work."]));
}

export default function ({ data, parentElement }) {
  session.limit = data.limit;
  if (bar.parentNode !== parentElement) parentElement.appendChild(bar);
}
