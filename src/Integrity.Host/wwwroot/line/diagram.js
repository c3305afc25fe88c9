// The failure assessment diagram, in place of its drawn picture: zoom, read a point, open its defect.
import { axis, chartIn, colours, drawing, grades, houseStyle, make, marks, nearest, number, page, polyline, readByPointer, reserve,
  text, units, words } from "./kit.js";

export async function drawDiagram(figure) {
  const { outline, marks: points } = await page.get("diagram");
  if (!outline) return;
  const picture = figure.querySelector(".scroll");
  const element = make("div",
    { className: "chart diagram", role: "img", ariaLabel: "The failure assessment diagram. The table of defects has its figures." });
  picture.after(element);
  picture.hidden = true;

  const limit = outline.limitLine.map((point) => [point.loadRatio, point.kr]);
  const required = limit.map((point) => point.map((ratio) => ratio / outline.safetyFactor));
  const all = [...limit, ...points.map((point) => [point.loadRatio, point.kr])];
  const [right, top] = [0, 1].map((side) => 1.15 * Math.max(...all.map((point) => point[side])));

  function zones(frame, api) {
    const area = (edge, fill) =>
      ({ type: "polygon", shape: { points: [...edge, [0, 0]].map((point) => api.coord(point)) }, style: { fill } });
    const line = (edge, more) => polyline(edge.map((point) => api.coord(point)), { stroke: colours.ink, ...more });
    const name = (zone, kr, fill) => text(zone, ...api.coord([0.015 * right, kr]), { font: "600 11px Inter", fill });
    const corner = outline.noiseCorner;
    return [
      area([[0, top], [right, top], [right, 0]], "#fdeceb"), area(limit, "#fff4cc"), area(required, "#e3f3e8"),
      ...(corner ? [area([[0, corner.kr], [corner.loadRatio, corner.kr], [corner.loadRatio, 0]], "#fff")] : []),
      line(limit, { lineWidth: 1.5 }), line(required, { lineDash: [5, 4] }),
      name("Unacceptable", limit[0][1] + 0.05 * top, "#b3261e"), name("Action", (limit[0][1] + required[0][1]) / 2, "#855300"),
      name("Acceptable", required[0][1] - 0.06 * top, "#1b7345"),
    ];
  }

  const chart = chartIn(element, () => {});
  const scale = (name, min, max, nameGap) =>
    axis({ name, min, max, nameGap, nameLocation: "middle", splitLine: { show: false },
      axisLabel: { showMinLabel: min === 0, showMaxLabel: false } });
  const present = Object.keys(grades).filter((grade) => points.some((point) => point.grade === grade));
  chart.setOption({
    ...houseStyle,
    grid: { left: 48, right: 8, top: 28, bottom: 40, outerBoundsMode: "none" },
    legend: { top: 0, right: 0, itemWidth: 10, itemHeight: 10, selectedMode: false, textStyle: { color: colours.muted, fontSize: 11 } },
    xAxis: scale(`${outline.axis}, load ratio`, 0, right, 24),
    yAxis: scale("Kr, fracture ratio", -0.04 * top, top, 34),
    dataZoom: [{ type: "inside", xAxisIndex: 0, filterMode: "none" }, { type: "inside", yAxisIndex: 0, filterMode: "none" }],
    series: [
      drawing("zones", zones),
      ...present.map((grade) =>
        marks(grade, points.filter((point) => point.grade === grade)
          .map((point) => [point.loadRatio, point.kr]), { name: grades[grade].name })),
    ],
  });

  readByPointer(element, (x, y) => {
    const [origin, one] = [[0, 0], [1, 1]].map((point) => chart.convertToPixel("grid", point));
    const pixelOf = (point) => [point.loadRatio, point.kr].map((ratio, side) => origin[side] + ratio * (one[side] - origin[side]));
    const hit = nearest(points, pixelOf, x, y);
    if (!hit) return null;
    const { id, grade, type, atM, loadRatio, kr } = hit.item;
    const facts = [["Type", words(type)], ["At", units.distance.named(atM)], [outline.axis, number(loadRatio, 2)], ["Kr", number(kr, 2)]];
    return { ...hit, title: id, grade, href: page.defect(id), facts: [...facts, ["Reserve", reserve(hit.item.reserve)]] };
  });
}
