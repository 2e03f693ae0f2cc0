// Moves the curves, markers and bars that Plotly has drawn, which is many times quicker than having it redraw them.
// Axes, legends, maps and hover labels wait for Plotly.

// Returns whether anything moved.
export function patch(div, data) {
  const { xaxis, yaxis } = div._fullLayout;
  const next = new Map(data.map((trace) => [trace.uid, trace]));
  let moved = false;
  const set = (node, name, value) => {
    if (!node || node.getAttribute(name) === value || value.includes("NaN") || value.includes("undefined")) return;
    node.setAttribute(name, value);
    moved = true;
  };
  const px = (axis, value) => axis.c2p(value, true)?.toFixed(2);
  for (const group of div.querySelectorAll(".scatterlayer .trace, .barlayer .trace")) {
    const drawn = group.__data__;
    const trace = next.get(drawn[0].trace.uid);
    if (!trace) continue;
    const marks = group.querySelectorAll(trace.type === "bar" ? ".point path" : ".point");
    if (marks.length && marks.length !== trace.x.length) continue;
    if (trace.type === "bar") {
      const flat = trace.orientation === "h";
      marks.forEach((mark, index) => {
        const { p0, p1 } = drawn[index];
        const base = trace.base?.[index] ?? 0;
        const [x0, x1, y0, y1] = flat ? [base, base + trace.x[index], p0, p1] : [p0, p1, base, base + trace.y[index]];
        set(mark, "d", `M${px(xaxis, x0)},${px(yaxis, y0)}V${px(yaxis, y1)}H${px(xaxis, x1)}V${px(yaxis, y0)}Z`);
      });
      continue;
    }
    const points = trace.x.map((x, index) => `${px(xaxis, x)},${px(yaxis, trace.y[index])}`);
    marks.forEach((mark, index) => set(mark, "transform", `translate(${points[index]})`));
    const [line, ...pieces] = group.querySelectorAll(".js-line");
    set(line, "d", `M${points.join("L")}`);
    pieces.forEach((piece) => set(piece, "d", "M0,0"));
    set(group.querySelector(".js-fill"), "d", `M${points.join("L")}Z`);
  }
  return moved;
}
