// Plotly saves a chart as the page shows it: with no title, and with nothing behind its text.
// It copies the layout in the click itself, so a fuller one stands in for just that long.
window.shamalPictures ??= !document.addEventListener("click", (event) => {
  const button = event.target.closest?.(".modebar-btn");
  const chart = button?.closest(".js-plotly-plot"), layout = chart?.layout;
  if (!layout?.meta || button !== chart.querySelector(".modebar-btn")) return;
  const TITLE_PX = 44, EDGE_PX = 14, drawn = chart._fullLayout;
  const colour = getComputedStyle(chart).color;
  let paper = "white";
  for (let behind = chart; behind; behind = behind.parentElement) {
    const { backgroundColor } = getComputedStyle(behind);
    if (backgroundColor.startsWith("rgb(")) { paper = backgroundColor; break; }
  }
  const { l, r, t, b } = drawn._size;
  chart.layout = {
    ...layout,
    title: {
      text: layout.meta, font: { size: 17, weight: 600, color: colour }, xref: "container",
      x: 0, xanchor: "left", yref: "container", y: 1, yanchor: "top", pad: { t: EDGE_PX, l: EDGE_PX },
    },
    margin: { ...layout.margin, l: l + EDGE_PX, r: r + EDGE_PX, t: t + TITLE_PX, b: b + EDGE_PX },
    paper_bgcolor: paper,
  };
  setTimeout(() => (chart.layout = layout));
}, true);

// Plotly draws a chart anew for any template but the very same object, so an equal one is swapped.
if (!("layout" in HTMLDivElement.prototype)) {
  const layouts = new WeakMap();
  Object.defineProperty(HTMLDivElement.prototype, "layout", {
    get() { return layouts.get(this); },
    set(layout) {
      const drawn = layouts.get(this)?.template;
      if (drawn && JSON.stringify(layout?.template) === JSON.stringify(drawn)) layout.template = drawn;
      layouts.set(this, layout);
    },
  });
}
