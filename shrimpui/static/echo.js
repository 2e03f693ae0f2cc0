// The last element of every run. It tells the sliders that the run is over, and keeps the address bar
// equal to the scenario without filling the browser's history.

import { acknowledge, resend } from "./channel.js";

let visit = null;
let timer;

export default function ({ data, parentElement, setTriggerValue }) {
  const serverForgotUs = visit !== null && visit !== data.visit;
  visit = data.visit;
  if (serverForgotUs) {
    setTriggerValue("restore", location.search);
    resend();
    return;
  }
  acknowledge(data.edit);
  clearTimeout(timer);
  // Safari refuses frequent changes of address, so wait for a pause.
  timer = setTimeout(() => writeAddress(data.query), 80);
  parentElement.dataset.run = data.run;
}

function writeAddress(query) {
  const embedding = [...new URLSearchParams(location.search)].filter(([name]) => name.startsWith("embed"));
  const search = `?${new URLSearchParams([...new URLSearchParams(query), ...embedding])}`;
  if (search !== location.search) history.replaceState(history.state, "", search + location.hash);
}
