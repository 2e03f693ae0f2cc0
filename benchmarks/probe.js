// Runs in the page, and watches only what is really drawn: the curves, markers and bars of the charts.
window.probe = { times: [], redraws: 0 };

const attribute = (node) => `${node.getAttribute("d")}${node.getAttribute("transform")}`;
const drawing = () =>
  document.querySelector('[data-testid="stText"]')?.textContent ??
  [...document.querySelectorAll('[data-testid="stMain"] .chart .trace path')].map(attribute).join();

// Calls back once for each frame, after it has been painted, until the callback returns true.
function eachFrame(callback) {
  requestAnimationFrame(() => setTimeout(() => callback() || eachFrame(callback)));
}

// The clock starts at the event that sends the value: our sliders send as the key goes down, Streamlit's as it comes up.
for (const name of ["keydown", "keyup"]) {
  addEventListener(name, () => {
    if (Boolean(document.querySelector(".slider")) !== (name === "keydown")) return;
    const [start, before] = [performance.now(), drawing()];
    const watcher = new MutationObserver(() => {
      if (drawing() === before) return;
      watcher.disconnect();
      eachFrame(() => probe.times.push(performance.now() - start));
    });
    watcher.observe(document.body, { subtree: true, attributes: true, characterData: true, childList: true });
  }, true);
}

addEventListener("pointerdown", () => {
  let last = drawing();
  eachFrame(() => {
    const now = drawing();
    probe.redraws += now !== last;
    last = now;
  });
}, true);
