// Runs in the page. Times each key press until the screen has caught up, and counts redraws of one chart.
window.probe = { times: [], draws: 0 };

// The frame after a change has been painted once a task queued from its animation callback runs.
const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

function changed(done) {
  return new Promise((resolve) => {
    const watcher = new MutationObserver(() => done() && (watcher.disconnect(), resolve()));
    watcher.observe(document.body, { subtree: true, attributes: true, characterData: true, childList: true });
  });
}

// Both clocks start at the event that sends the value. Streamlit's slider sends when the key comes up.
addEventListener("keydown", async () => {
  const run = () => document.querySelector("[data-run]")?.dataset.run;
  const [start, before] = [performance.now(), run()];
  if (!before) return;
  await changed(() => run() !== before);
  await painted();
  probe.times.push(performance.now() - start);
}, true);

addEventListener("keyup", async () => {
  const text = () => document.querySelector('[data-testid="stText"]')?.textContent;
  const [start, before] = [performance.now(), text()];
  if (!before) return;
  await changed(() => text() !== before);
  await painted();
  probe.times.push(performance.now() - start);
}, true);

addEventListener("chart-drawn", (event) => (probe.draws += event.target.dataset.key === "yield_by_age"));
