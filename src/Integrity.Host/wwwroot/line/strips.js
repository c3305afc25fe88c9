// Strips on one distance axis, which zoom and pan together.
import { axis, box, chartIn, colours, describe, drawing, grades, houseStyle, marks, nearest, number, polyline, readByPointer,
  rule, text, tick, units } from "./kit.js";
import { Lanes, laneTitles, lanesHeight } from "./lanes.js";

const gap = 30, right = 24, overviewHeight = 26, leastSpanM = 0.5;
const most = (values, least) => values.reduce((top, value) => (value > top ? value : top), least);
const roundUp = (value) => [1, 2, 4, 6, 10].map((step) => step * 10 ** Math.floor(Math.log10(value))).find((top) => top >= value);

// `value` places a call on the strip, `scale` gives the axis, and `levels` are the lines to judge it by.
export const strips = {
  depth: {
    name: "Depth", title: () => "Depth, % of the wall", height: 150, value: (call) => call.depthPercent,
    scale: () => ({ min: 0, max: 100, interval: 25 }), levels: () => [[80, "80 %", grades.immediate.colour]],
  },
  clock: {
    name: "Clock", title: () => "Clock position", height: 104, value: (call) => call.angleDeg,
    scale: () => ({ min: 0, max: 360, interval: 90, inverse: true, axisLabel: { formatter: (degrees) => `${degrees / 30 || 12}:00` } }),
  },
  reserve: {
    name: "Reserve", title: () => "Reserve: failure pressure over MAOP", height: 104, value: (call) =>
      call.reserve && Math.min(call.reserve, 2.5),
    scale: (data) => ({ min: data.calls.some((call) => call.reserve < 0.5) ? 0 : 0.5, max: 2.5, interval: 0.5 }),
    levels: (outline) => [[1, "Fails", grades.immediate.colour], [outline.safetyFactor, "Required", "#a66c00"]],
  },
  growth: {
    name: "Growth", title: () => `Growth, ${units.growth.symbol}`, height: 90, value: (call) => call.growthMmPerYear / units.growth.factor,
    scale(data) {
      const max = roundUp(most(data.calls.map((call) => call.growthMmPerYear), 0.1) / units.growth.factor);
      return { min: 0, max, interval: max / 2 };
    },
  },
  probability: {
    name: "Probability", title: (outline) => `Chance of failure in ${outline.horizonYears} years, with no repair`, height: 104,
    value: (call) => Math.log10(Math.max(call.pf, 1e-6)),
    scale: () => ({ min: -6, max: 0, interval: 2,
      axisLabel: { formatter: (power) => ({ 0: "certain", 2: "1:100", 4: "1:10,000", 6: "1:million" })[-power] } }),
  },
  risk: {
    name: "Risk", title: () => "Risk, as a multiple of the acceptable", height: 90, value: () => NaN,
    scale(data) {
      const worst = most(data.bands.filter((band) => band.lane === "risk").map((band) => band.value), 100);
      return { min: -2, max: 2 * Math.ceil(Math.log10(worst) / 2), interval: 2, axisLabel: { formatter: (power) => tick(10 ** power) } };
    },
    levels: () => [[0, "Acceptable", grades.immediate.colour]],
  },
  elevation: {
    name: "Elevation", title: () => `Elevation, ${units.distance.symbol}`, height: 70, value: () => NaN,
    applies: (outline) => outline.route.some((point) => point.elevationM != null),
    scale(data, outline) {
      const heights = outline.route.filter((point) => point.elevationM != null).map((point) => point.elevationM / units.distance.factor);
      const [min, max] = [10 * Math.floor(Math.min(...heights) / 10), 10 * Math.floor(Math.max(...heights) / 10) + 10];
      return { min, max, interval: max - min };
    },
  },
};

export class Strips {
  /** `on.move(fromM, toM)` follows a drag or a pinch, `on.zoom(atM, factor)` the wheel, and `on.choose(atM)` a click on bare pipe. */
  constructor(element, outline, on) {
    Object.assign(this, { element, outline, forecast: [] });
    this.chart = chartIn(element, () => this.data && this.draw(this.view, this.data, this.urgent));
    this.chart.on("datazoom", (event) => {
      const { start, end } = event.batch?.[0] ?? event;
      on.move(...[start, end].map((percent) => this.ends[0] + (percent / 100) * (this.ends[1] - this.ends[0])));
    });
    readByPointer(element, (x, y) => this.find(x, y), (x, y) => y < this.bottom && x > this.left && on.choose(this.metres(x)));

    // The library's wheel takes seventy turns from a line to a joint, and rests between the strips.
    element.addEventListener("wheel", (event) => {
      event.preventDefault();
      event.stopPropagation();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
      if (this.view) on.zoom(this.metres(event.clientX - element.getBoundingClientRect().left), Math.exp(pixels / 250));
    }, { capture: true, passive: false });

    // A margin keeps the marks at both ends whole.
    const margin = 0.006 * (outline.toM - outline.fromM);
    this.ends = [outline.fromM - margin, outline.toM + margin];
  }

  get left() { return this.element.clientWidth < 600 ? 44 : 58; }
  get width() { return this.element.clientWidth - this.left - right; }
  pixel = (metres) => this.left + ((metres - this.view.from) / (this.view.to - this.view.from)) * this.width;
  metres = (x) => this.view.from + ((x - this.left) / this.width) * (this.view.to - this.view.from);

  /** `urgent` are the calls that the overview of the whole line shows. */
  draw(view, data, urgent) {
    Object.assign(this, { view, data, urgent, lanes: new Lanes(data, this.outline) });
    this.calls = data.calls.filter((call) => !view.hidden.has(call.grade));
    let top = lanesHeight;
    this.shown = Object.entries(strips).filter(([key, strip]) => view.strips.has(key) && strip.applies?.(this.outline) !== false)
      .map(([key, strip]) => {
      top += gap + strip.height;
      return { ...strip, key, top: top - strip.height, axis: strip.scale(data, this.outline) };
    });
    this.bottom = top;

    const layout = `${this.shown.map((strip) => strip.key)} ${this.width}`;
    if (layout !== this.layout) this.layOut();
    this.layout = layout;
    this.chart.setOption({
      yAxis: this.shown.map((strip) => ({ id: strip.key, ...axis(strip.axis) })),
      series: this.series(),
    });
  }

  zoom() {
    const percent = (metres) => (100 * (metres - this.ends[0])) / (this.ends[1] - this.ends[0]);
    return { start: percent(this.view.from), end: percent(this.view.to) };
  }

  /** Moves at once, with the marks that are at hand. */
  move() {
    this.chart.dispatchAction({ type: "dataZoom", ...this.zoom() }, { silent: true });
  }

  layOut() {
    const overviewTop = this.bottom + 34;
    this.element.style.height = `${overviewTop + overviewHeight + 6}px`;
    this.chart.resize();
    const rows = [{ key: "lanes", top: 0, height: lanesHeight }, ...this.shown,
      { key: "overview", top: overviewTop, height: overviewHeight }];
    const [min, max] = this.ends.map((metres) => metres / units.distance.factor);
    const zoomed =
      { xAxisIndex: [...rows.keys()].slice(0, -1), filterMode: "none", minValueSpan: leastSpanM / units.distance.factor, ...this.zoom() };
    this.chart.setOption({
      ...houseStyle,
      grid: rows.map(({ key, top, height }) => ({ id: key, left: this.left, right, top, height, outerBoundsMode: "none" })),
      xAxis: rows.map((row, index) => axis({
        id: row.key, gridIndex: index, min, max, splitNumber: Math.max(2, Math.round(this.width / 130)),
        splitLine: { show: Boolean(row.axis), showMinLine: false, showMaxLine: false, lineStyle: { color: colours.faint } },
        axisLabel: { show: index === rows.length - 2, showMinLabel: false, showMaxLabel: false, formatter: (at) =>
          `${tick(at)} ${units.distance.symbol}` },
      })),
      yAxis: rows.map((row, index) => axis({ id: row.key, gridIndex: index, ...(row.axis ?? { show: false, min: 0, max: 1 }) })),
      dataZoom: [
        { id: "inside", type: "inside", ...zoomed },
        {
          id: "slider", type: "slider", ...zoomed, left: this.left - 2, right: right + 2, top: overviewTop - 2,
            height: overviewHeight, z: 20,
          showDataShadow: false, showDetail: false, brushSelect: false, borderColor: colours.rule, borderRadius: 4,
            backgroundColor: "transparent",
          fillerColor: "#2f7fc922", handleStyle: { color: "#fff", borderColor: colours.sky },
        },
      ],
      graphic: [
        ...laneTitles(0), text("All", 0, overviewTop + overviewHeight / 2),
        ...this.shown.map((strip) =>
          text(strip.title(this.outline), this.left, strip.top - 12, { font: "600 11.5px Inter", fill: colours.ink })),
      ],
    }, { notMerge: true, lazyUpdate: true });
  }

  series() {
    const on = (key) => ({ xAxisId: key, yAxisId: key });
    const along = (metres) => metres / units.distance.factor;
    const pixelBy = (api) => (metres) => api.coord([along(metres), 0])[0];
    const byGrade = Object.groupBy(this.calls, (call) => call.grade);
    return [
      drawing("lanes", (frame, api) => this.lanes.shapes(frame, pixelBy(api)), on("lanes")),
      ...this.shown.flatMap((strip) => [
        drawing(`${strip.key} ground`, (frame, api) => this.ground(strip, frame, pixelBy(api)), on(strip.key)),
        ...Object.keys(grades).map((grade) => marks(
          grade,
          (byGrade[grade] ?? []).map((call) => [along(call.atM), strip.value(call)]).filter(([, y]) => Number.isFinite(y)),
          { id: `${strip.key} ${grade}`, ...on(strip.key) })),
      ]),
      drawing("overview", (frame, api) => this.urgent.map((call) => {
        const inset = call.grade === "scheduled" ? 9 : 4;
        return box(pixelBy(api)(call.atM) - 1, frame.y + inset, 2, frame.height - 2 * inset, { fill: grades[call.grade].colour });
      }), on("overview")),
    ];
  }

  y(strip, value) {
    const share = Math.min(1, Math.max(0, (value - strip.axis.min) / (strip.axis.max - strip.axis.min)));
    return strip.top + strip.height * (strip.axis.inverse ? share : 1 - share);
  }

  /** What lies behind a strip's marks: the chosen joint, the welds, seams or risks, and the lines to judge by. */
  ground(strip, frame, pixel) {
    const [shapes, end] = [[], frame.x + frame.width];
    const span = (fromM, toM, top, height, fill) => {
      const left = Math.max(pixel(fromM), frame.x - 2);
      shapes.push(box(left, top, Math.max(Math.min(pixel(toM), end + 2) - left, toM < this.view.from ? 0 : 2), height, { fill }));
    };
    if (this.joint) span(this.joint.fromM, this.joint.toM, frame.y, frame.height, "#2f7fc91c");

    const welds = this.data.welds.length < this.width / 12 ? this.data.welds : [];
    for (const [index, weld] of welds.entries()) {
      const [x, next] = [pixel(weld.distanceM), pixel(welds[index + 1]?.distanceM)];
      shapes.push(rule(x, frame.y, x, frame.y + frame.height, { stroke: "#b9c2cd" }));
      if (strip === this.shown[0] && weld.joint && next - Math.max(x, frame.x) > 44)
        shapes.push(text(weld.joint, Math.max(x, frame.x) + 5, frame.y + 9, { font: "10px Inter" }));
      if (strip.key !== "clock" || weld.seamDeg == null || !next) continue;
      shapes.push(rule(x, this.y(strip, weld.seamDeg), next, this.y(strip, weld.seamDeg), { stroke: colours.sky, lineDash: [5, 3] }));
    }

    for (const { fromM, toM, deepestPercent: { p50, p95 } } of strip.key === "depth" ? this.forecast : []) {
      span(fromM, toM, this.y(strip, p95), this.y(strip, p50) - this.y(strip, p95), "#f08c2e38");
      span(fromM, toM, this.y(strip, p50) - 1, 2, "#e0701a");
    }

    if (strip.key === "elevation") {
      const ground = this.outline.route.filter((point) => point.elevationM != null);
      const points = ground.map((point) => [pixel(point.distanceM), this.y(strip, point.elevationM / units.distance.factor)]);
      shapes.push(polyline(points.filter((_, index) => points[index + 1]?.[0] > frame.x || index === points.length - 1),
        { stroke: colours.accent, lineWidth: 1.5 }));
    }

    for (const band of strip.key === "risk" ? this.data.bands.filter((each) => each.lane === "risk") : []) {
      const top = Math.min(this.y(strip, Math.log10(band.value)), frame.y + frame.height - 2);
      span(band.fromM, band.toM, top, frame.y + frame.height - top, band.isAlarm ? "#eb9a94" : "#a9d6c3");
    }

    for (const [value, name, colour] of (strip.levels?.(this.outline) ?? []).filter(([value]) => value != null)) {
      const y = this.y(strip, value);
      shapes.push(rule(frame.x, y, end, y, { stroke: colour, lineDash: [4, 4], opacity: 0.7 }));
      shapes.push(text(name, end - 2, y + 8, { font: "10px Inter", fill: colour, align: "right" }));
    }
    return [...shapes, rule(frame.x, frame.y + frame.height, end, frame.y + frame.height, { stroke: "#b9c2cd" })];
  }

  /** Shades the joint that is unrolled below. */
  mark(joint) {
    const isSame = joint?.fromM === this.joint?.fromM && joint?.toM === this.joint?.toM;
    this.joint = joint;
    if (!isSame) this.drawGrounds();
  }

  showForecast(joints) {
    this.forecast = joints;
    this.drawGrounds();
  }

  drawGrounds() {
    this.chart.setOption({ series: this.series().filter((series) => series.id.endsWith(" ground")) });
  }

  find(x, y) {
    if (!this.data || x < this.left) return null;
    if (y < lanesHeight) return this.lanes.find(x, y, this.pixel);
    const strip = this.shown.find((each) => y >= each.top - 8 && y <= each.top + each.height + 8);
    if (strip?.key === "risk") {
      const band = this.data.bands.findLast((each) => each.lane === "risk" && x >= this.pixel(each.fromM) && x <= this.pixel(each.toM) + 2);
      return band && { title: band.label, facts: [["Risk", `${number(band.value, 2)} times the acceptable`]] };
    }
    const pixelOf = (call) => Number.isFinite(strip.value(call)) && [this.pixel(call.atM), this.y(strip, strip.value(call))];
    const hit = strip && nearest(this.calls, pixelOf, x, y);
    return hit && { ...describe(hit.item, this.outline), x: hit.x, y: hit.y };
  }
}
