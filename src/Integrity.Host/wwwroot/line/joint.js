// One joint, cut along the top and laid flat. Each call is a box at its true size.
import { axis, box, chartIn, clock, colours, count, describe, drawing, grades, houseStyle, make, page, readByPointer, rule, text,
  tick, units,
  words } from "./kit.js";
import { digAddress } from "./lanes.js";

const leastBox = 4;

export class JointView {
  constructor(card, outline, chosenId = null) {
    Object.assign(this, { card, outline, chosenId, hidden: new Set(), on: null, shown: () => {}, step: (atM) => this.show(atM) });
    card.hidden = false;
    this.chart = chartIn(this.part("joint"), () => this.data && this.draw());
    readByPointer(this.part("joint"), (x, y) => this.find(x, y));
    card.querySelector("[data-do=before]").onclick = () => this.step(this.data.joint.fromM - 0.01);
    card.querySelector("[data-do=after]").onclick = () => this.step(this.data.joint.toM + 0.01);
  }

  part(name) { return this.card.querySelector(`[data-show=${name}]`); }

  async show(atM) {
    const asked = (this.asked = page.get("line/joint", { atM, on: this.on }));
    const data = await asked;
    if (asked !== this.asked) return;
    this.data = data;
    const { fromM, toM, start } = data.joint;
    this.digs = this.outline.digs.filter((dig) => dig.toM >= fromM && dig.fromM <= toM);
    this.part("name").textContent = start?.joint ? `Joint ${start.joint}` : start ? "Joint" : "Stretch";
    this.part("about").textContent = [
      `at ${units.distance.named(fromM)}`, `${units.offset.named(toM - fromM)} long`, start?.wallMm
        && `wall ${units.wall.named(start.wallMm)}`,
      count(data.defects, "defect"),
    ].filter(Boolean).join(" · ");
    const ordered = this.digs.filter((dig) => dig.order).slice(0, 3);
    this.part("digs")
      .replaceChildren(...ordered.map((dig) => make("a", { className: "button", href: digAddress(dig) }, `Dig sheet ${dig.order}`)));
    this.part("key").textContent = [
      "Boxes are at their true size; a darker one is deeper. Scroll to zoom.",
      data.calls.some((call) => call.run) && "Grey outlines are earlier runs.",
      data.calls.some((call) => call.group) && "A dotted frame holds defects that count as one.",
      data.calls.some((call) => call.angleDeg == null) && "Defects with no clock position stand in the top margin.",
      !start && "No girth welds are listed on both sides.",
    ].filter(Boolean).join(" ");
    this.draw();
    this.shown(data.joint);
  }

  draw() {
    const length = (this.data.joint.toM - this.data.joint.fromM) / units.offset.factor;
    this.calls = this.data.calls.filter((call) => !this.hidden.has(call.grade)).reverse();
    this.chart.setOption({
      ...houseStyle,
      grid: { left: 44, right: 8, top: 4, bottom: 38, outerBoundsMode: "none" },
      xAxis: axis({
        min: -0.02 * length, max: 1.02 * length, splitLine: { show: false }, nameLocation: "middle", nameGap: 22,
        name: `From the ${this.data.joint.start ? "upstream weld" : "start of the stretch"}, ${units.offset.symbol}. The flow is to the right.`,
        axisLabel: { showMinLabel: false, showMaxLabel: false, formatter: tick },
      }),
      yAxis: axis({
        min: -30, max: 360, inverse: true, splitLine: { show: false },
        axisLabel: { customValues: [0, 90, 180, 270, 360], formatter: (degrees) => clock(degrees) },
      }),
      dataZoom: [{ type: "inside", filterMode: "none", minValueSpan: length / 40 }],
      series: [drawing("joint", (frame, api) => this.shapes(frame, api))],
    }, { notMerge: true });
  }

  shapes(frame, api) {
    const { fromM, toM, start } = this.data.joint;
    const x = (metres) => api.coord([(metres - fromM) / units.offset.factor, 0])[0];
    const y = (degrees) => api.coord([0, degrees])[1];
    const [top, height] = [y(0), y(360) - y(0)];
    const steel = new echarts.graphic.LinearGradient(0, 0, 0, 1,
      ["#e6ebf1", "#fafbfd", "#e6ebf1"].map((color, at) => ({ offset: at / 2, color })));
    const shapes = [box(frame.x, top, frame.width, height, { fill: steel })];
    for (const degrees of [90, 180, 270])
      shapes.push(rule(frame.x, y(degrees), frame.x + frame.width, y(degrees), { stroke: colours.rule }));

    const work = [
      ...this.data.repairs.map((repair) => ({ ...repair, colour: grades.repaired.colour })),
      ...this.digs.map((dig) => ({ ...dig, label: `${words(dig.measure)} by ${dig.due}`, colour: colours.sky, lineDash: [5, 3] })),
    ];
    let free = -Infinity;
    for (const each of work.sort((one, other) => one.fromM - other.fromM)) {
      const left = Math.min(Math.max(x(each.fromM), frame.x), frame.x + frame.width - 6.3 * each.label.length);
      shapes.push(box(x(each.fromM), top, x(each.toM) - x(each.fromM), height,
        { fill: `${each.colour}1f`, stroke: each.colour, lineDash: each.lineDash }));
      if (left < free) continue;
      shapes.push(text(each.label, left, top - 9, { fill: colours.accent }));
      free = left + 6 * each.label.length;
    }

    for (const degrees of [start?.seamDeg, start?.secondSeamDeg].filter((each) => each != null)) {
      shapes.push(rule(x(fromM), y(degrees), x(toM), y(degrees), { stroke: "#7d8a9a", lineWidth: 2 }));
      shapes.push(text(`Seam, ${clock(degrees)}`, Math.max(x(fromM), frame.x) + 8, y(degrees) + (degrees < 30 ? 9 : -8)));
    }
    for (const weld of start ? [fromM, toM] : []) shapes.push(box(x(weld) - 2, top - 3, 4, height + 3, { fill: "#5d6b7c" }, 2));
    for (const landmark of this.data.landmarks) {
      const [cx, cy] = [x(landmark.distanceM), y(landmark.angleDeg ?? 0)];
      shapes.push({ type: "circle", shape: { cx, cy, r: 4 }, style: { fill: "#fff", stroke: colours.accent, lineWidth: 1.5 } });
      if (this.data.landmarks.length < 5) shapes.push(text(words(landmark.kind), cx + 8, cy + (cy > top + height - 10 ? -8 : 8)));
    }

    this.boxes = this.calls.flatMap((call) => this.boxesOf(call, x, y));
    return [...shapes, ...this.groupFrames(), ...this.boxes.flatMap((each) => this.callShapes(each, frame))];
  }

  /** A box that crosses the top of the pipe shows at both edges. */
  boxesOf(call, x, y) {
    const halfDeg = ((call.aroundMm ?? 0) / (Math.PI * this.outline.diameterMm)) * 180;
    const width = Math.max(x(call.atM + (call.alongMm ?? 0) / 1000) - x(call.atM), leastBox);
    if (call.angleDeg == null) return [{ call, left: x(call.atM), top: y(-20), width, height: 6 }];
    return [0, -360, 360].map((turn) => [Math.max(0, call.angleDeg + turn - halfDeg), Math.min(360, call.angleDeg + turn + halfDeg)])
      .filter(([from, to], index) => index === 0 || to > from)
      .map(([from, to]) => {
        const height = Math.max(y(to) - y(from), leastBox);
        return { call, left: x(call.atM), top: (y(from) + y(to) - height) / 2, width, height };
      });
  }

  callShapes({ call, left, top, width, height }, frame) {
    const colour = grades[call.grade].colour;
    if (call.run) return [box(left, top, width, height, { fill: null, stroke: "#8794a4" })];
    const depth = call.type === "metal-loss" ? (call.depthPercent ?? 50) / 100 : 0.5;
    const shapes = [box(left, top, width, height, { fill: colour, fillOpacity: Math.min(1, 0.15 + 1.1 * depth), stroke: colour }, 1)];
    const isChosen = this.chosenId ? call.id === this.chosenId : call === this.data.calls[0];
    if (!isChosen) return shapes;
    const name = call.depthPercent == null ? call.id : `${call.id} · ${Math.round(call.depthPercent)} %`;
    const [long, end] = [7 * name.length + 8, frame.x + frame.width];

    // Beside the box where there is room, else above it.
    const beside = [left + width + 9, left - 9 - long].find((from) => from >= frame.x && from + long <= end);
    const from = beside ?? Math.max(frame.x, Math.min(left + (width - long) / 2, end - long));
    const middle = beside === undefined ? Math.max(top - 15, frame.y + 9) : top + height / 2;
    return [
      ...shapes, box(left - 3, top - 3, width + 6, height + 6, { fill: null, stroke: colours.ink, lineWidth: 1.5 }, 3),
      { ...box(from, middle - 9, long, 18, { fill: colours.ink }, 4), z2: 5 },
      { ...text(name, from + long / 2, middle, { font: "600 11px Inter", fill: "#fff", align: "center" }), z2: 6 },
    ];
  }

  groupFrames() {
    return Object.values(Object.groupBy(this.boxes.filter((each) => each.call.group), (each) => each.call.group)).map((members) => {
      const [left, top] = ["left", "top"].map((side) => Math.min(...members.map((each) => each[side])) - 3);
      const right = Math.max(...members.map((each) => each.left + each.width)) + 3;
      const bottom = Math.max(...members.map((each) => each.top + each.height)) + 3;
      return box(left, top, right - left, bottom - top, { fill: null, stroke: colours.muted, lineDash: [2, 2] }, 3);
    });
  }

  // The smallest box under the pointer, since a large one could not be told from those that it covers.
  find(x, y) {
    const under = (this.boxes ?? [])
      .filter((each) => x >= each.left - 3 && x <= each.left + each.width + 3 && y >= each.top - 3 && y <= each.top + each.height + 3)
      .sort((one, other) => (one.call.run ?? 0) - (other.call.run ?? 0) || one.width * one.height - other.width * other.height);
    return under.length ? describe(under[0].call, this.outline) : null;
  }
}
