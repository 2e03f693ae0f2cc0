// Draws the briefing's charts once, at the width of the printed page.
for (const place of document.querySelectorAll("[data-figure]")) {
  const { data, layout } = JSON.parse(place.dataset.figure);
  Object.assign(layout, { width: 680, height: Number(place.dataset.height) });
  layout.font.family = getComputedStyle(place).fontFamily;
  Plotly.newPlot(place, data, layout, { staticPlot: true });
}
