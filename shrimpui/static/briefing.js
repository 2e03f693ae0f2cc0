// Fits page one to a sheet in the reader's own fonts, then draws the charts at their printed size.

// Letter, the shorter paper, has 950 px between its margins.
const ROOM = 935, USUAL_TYPE = 13, SMALL_TYPE = 11, SMALLEST_TYPE = 7;
const sheet = document.querySelector(".sheet");

function fitsWithTypeFrom(least) {
  for (let size = USUAL_TYPE; size >= least; size -= 0.5) {
    document.documentElement.style.fontSize = `${size}px`;
    if (sheet.offsetHeight <= ROOM) return true;
  }
  return false;
}

const optional = [...sheet.querySelectorAll("[data-optional]")];
while (optional.length && !fitsWithTypeFrom(SMALL_TYPE)) {
  optional.pop().remove();
  sheet.querySelector("[data-left-out]").hidden = false;
}
fitsWithTypeFrom(SMALLEST_TYPE);

for (const place of document.querySelectorAll("[data-figure]")) {
  const { data, layout } = JSON.parse(place.dataset.figure);
  Object.assign(layout, { width: place.offsetWidth, height: place.offsetHeight });
  layout.font.family = getComputedStyle(place).fontFamily;
  Object.assign(layout.legend, { font: { size: 9 }, tracegroupgap: 0, itemsizing: "trace" });
  Plotly.newPlot(place, data, layout, { staticPlot: true });
}
