// The route, in the Web Mercator projection of map tiles. It follows the strips, and a click on it moves them.
import { axis, box, chartIn, colours, describe, drawing, grades, houseStyle, isUrgent, marks, nearest, polyline, readByPointer, rule,
  text, tick, units } from "./kit.js";

const equatorM = 40_075_017, leastViewM = 500, tilePixels = 256, closestZoom = 18;

/** From 0 to 1 across the world, eastwards and southwards. */
function project({ latitudeDeg, longitudeDeg }) {
  const latitude = (Math.max(-85, Math.min(85, latitudeDeg)) * Math.PI) / 180;
  return [(longitudeDeg + 180) / 360, (1 - Math.asinh(Math.tan(latitude)) / Math.PI) / 2];
}

export class RouteMap {
  static routeOf = (outline) => outline.route.filter((point) => point.latitudeDeg != null);

  constructor(element, outline, choose) {
    Object.assign(this, { element, outline });
    const located = RouteMap.routeOf(outline);
    this.route = located.map((point) => ({ atM: point.distanceM, place: project(point), grade: "monitored" }));
    this.worldM = equatorM * Math.cos((located[0].latitudeDeg * Math.PI) / 180);
    this.chart = chartIn(element, () => this.data && this.draw(this.view, this.data));
    readByPointer(element, (x, y) => this.find(x, y), (x, y) => {
      const hit = nearest(this.route, (point) => this.pixel(point.place), x, y);
      if (hit) choose(hit.item.atM);
    });
  }

  placeOf(atM) {
    let [low, high] = [0, this.route.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.route[middle].atM <= atM) low = middle;
      else high = middle;
    }
    const [before, after] = [this.route[low], this.route[high]];
    const share = Math.min(1, Math.max(0, (atM - before.atM) / (after.atM - before.atM || 1)));
    return before.place.map((start, side) => start + share * (after.place[side] - start));
  }

  pixel = (place) => [(place[0] - this.corner[0]) * this.scale, (place[1] - this.corner[1]) * this.scale];

  draw(view, data) {
    Object.assign(this, { view, data });
    const inView = [this.placeOf(view.from), ...this.route.filter((point) => point.atM > view.from && point.atM < view.to)
      .map((point) => point.place), this.placeOf(view.to)];
    const size = [this.element.clientWidth, this.element.clientHeight];
    const [least, most] = [Math.min, Math.max].map((pick) => [0, 1].map((side) => pick(...inView.map((place) => place[side]))));
    this.scale = Math.min(...size.map((pixels, side) => pixels / Math.max(1.25 * (most[side] - least[side]), leastViewM / this.worldM)));
    this.corner = size.map((pixels, side) => (least[side] + most[side] - pixels / this.scale) / 2);
    this.urgent = data.calls.filter((call) => isUrgent(call.grade) && !view.hidden.has(call.grade));

    const line = (places, style) => polyline(places.map(this.pixel), { lineCap: "round", lineJoin: "round", ...style });
    this.chart.setOption({
      ...houseStyle,
      grid: { left: 0, right: 0, top: 0, bottom: 0, outerBoundsMode: "none" },
      xAxis: axis({ show: false, min: 0, max: size[0] }),
      yAxis: axis({ show: false, min: 0, max: size[1], inverse: true }),
      series: [
        drawing("ground", () => [
          ...this.tiles(size),
          line(this.route.map((point) => point.place), { stroke: "#9fb0c3", lineWidth: 2.5 }),
          line(inView, { stroke: "#fff", lineWidth: 8 }), line(inView, { stroke: colours.sky, lineWidth: 4 }),
          ...this.landmarks(), ...this.compass(size),
        ]),
        ...Object.keys(grades).filter(isUrgent).map((grade) =>
          marks(grade, this.urgent.filter((call) => call.grade === grade).map((call) => this.pixel(this.placeOf(call.atM))))),
      ],
    }, { notMerge: true });
  }

  tiles(size) {
    const address = this.element.dataset.tiles;
    if (!address) return [];
    const zoom = Math.min(closestZoom, Math.max(0, Math.round(Math.log2(this.scale / tilePixels))));
    const [across, tiles] = [2 ** zoom, []];
    const [first, last] =
      [0, 1].map((end) => size.map((pixels, side) => Math.floor((this.corner[side] + (end * pixels) / this.scale) * across)));
    for (let column = Math.max(0, first[0]); column <= Math.min(across - 1, last[0]); column++) {
      for (let row = Math.max(0, first[1]); row <= Math.min(across - 1, last[1]); row++) {
        const [x, y] = this.pixel([column / across, row / across]);
        const image = address.replace("{z}", zoom).replace("{x}", column).replace("{y}", row);
        tiles.push({ type: "image", style: { image, x, y, width: this.scale / across + 0.5, height: this.scale / across + 0.5 } });
      }
    }
    return tiles;
  }

  landmarks() {
    const named = [];
    return this.data.landmarks.filter((landmark) => ["marker", "valve", "trap"].includes(landmark.kind)).flatMap((landmark) => {
      const [cx, cy] = this.pixel(this.placeOf(landmark.distanceM));
      const dot = { type: "circle", shape: { cx, cy, r: 3 }, style: { fill: "#fff", stroke: colours.accent, lineWidth: 1.5 } };
      if (named.some(([x, y]) => Math.abs(x - cx) < 70 && Math.abs(y - cy) < 30)) return [dot];
      named.push([cx, cy]);
      return [dot, text(landmark.name.slice(0, 16), cx, cy + 16, { font: "10px Inter", align: "center", stroke: "#f1f5f3", lineWidth: 3 })];
    });
  }

  /** North, and a bar of a round length. */
  compass([width, height]) {
    const perPixel = this.worldM / this.scale / units.distance.factor;
    const power = 10 ** Math.floor(Math.log10(100 * perPixel));
    const length = [5, 2, 1].map((step) => step * power).find((each) => each <= 100 * perPixel);
    return [
      box(12, height - 14, length / perPixel, 3, { fill: colours.muted }),
        text(`${tick(length)} ${units.distance.symbol}`, 12, height - 23),
      text("N", width - 18, 14, { align: "center", font: "600 11px Inter" }),
        rule(width - 18, 22, width - 18, 42, { stroke: colours.muted }),
    ];
  }

  find(x, y) {
    const hit = nearest(this.urgent ?? [], (call) => this.pixel(this.placeOf(call.atM)), x, y);
    return hit && { ...describe(hit.item, this.outline), x: hit.x, y: hit.y };
  }
}
