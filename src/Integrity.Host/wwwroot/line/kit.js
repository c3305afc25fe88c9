// What the charts share: the library, the reader's units, the house style, and reading by the pointer.
const settings = document.getElementById("charts").dataset;

export const page = {
  address: (tail) => settings.pages + tail,
  defect: (id) => `${settings.pages}defect?name=${encodeURIComponent(id)}`,
  async get(tail, query = {}, signal = null) {
    const given = new URLSearchParams(Object.entries(query).filter(([, value]) => value != null));
    const answer = await fetch(`${settings.api}${tail}?${given}`, { signal });
    if (!answer.ok) throw new Error(`The server answered ${answer.status}.`);
    return answer.json();
  },
};

let library;
export function loadLibrary() {
  library ??= new Promise((loaded, failed) => {
    document.head.append(Object.assign(document.createElement("script"), { src: "/lib/echarts.js", onload: loaded, onerror: failed }));
  });
  return Promise.all([library, document.fonts.load("12px Inter"), document.fonts.load("600 12px Inter")]);
}

const formats =
  [0, 1, 2, 3].map((digits) => new Intl.NumberFormat("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }));
export const number = (value, decimals = 0) => formats[decimals].format(value);
export const tick = (value) => value.toLocaleString("en-US", { maximumFractionDigits: 3 });
export const count = (many, noun) => `${number(many)} ${noun}${many === 1 ? "" : "s"}`;
export const words = (word) => word[0].toUpperCase() + word.slice(1).replaceAll("-", " ");
export const reserve = (value) => (value == null ? null : number(Math.floor(value * 100 + 1e-6) / 100, 2));

function unit(symbol, factor, decimals) {
  const of = (si) => (si == null ? null : number(si / factor, decimals));
  return { symbol, factor, of, named: (si) => (si == null ? null : `${of(si)} ${symbol}`) };
}

const isUs = settings.units === "us";
export const units = {
  name: settings.units,
  distance: isUs ? unit("ft", 0.3048, 1) : unit("m", 1, 1),
  offset: isUs ? unit("ft", 0.3048, 2) : unit("m", 1, 2),
  wall: isUs ? unit("in", 25.4, 3) : unit("mm", 1, 1),
  size: isUs ? unit("in", 25.4, 1) : unit("mm", 1, 0),
  growth: isUs ? unit("mil/year", 0.0254, 1) : unit("mm/year", 1, 2),
};

export function clock(degrees) {
  if (degrees == null) return null;
  const minutes = Math.round(degrees * 2) % 720;
  return `${Math.floor(minutes / 60) || 12}:${String(minutes % 60).padStart(2, "0")}`;
}

// The same words, and the same rounding to the worse side, as on the server's pages.
export function chance(probability) {
  if (probability == null) return null;
  if (probability >= 1) return "100 %";
  if (probability > 0.99) return "> 99 %";
  if (probability >= 0.1) return `${Math.ceil(100 * probability - 1e-5)} %`;
  if (probability >= 0.01) return `${number(Math.ceil(1000 * probability - 1e-5) / 10, 1)} %`;
  if (probability < 1e-9) return "< 1 in 1 billion";
  const secondDigit = 10 ** (Math.floor(Math.log10(1 / probability)) - 1);
  const among = Math.floor(1 / probability / secondDigit + 1e-5) * secondDigit;
  return among >= 1e6 ? `1 in ${tick(among / 1e6)} million` : `1 in ${number(among)}`;
}

export const colours = { ink: "#1b2430", muted: "#566272", rule: "#dde2e8", faint: "#eef1f5", accent: "#17497a", sky: "#2f7fc9" };

// In the order of drawing. Each differs in shape as well as colour.
export const grades = {
  earlier: { name: "Earlier run", colour: "#aab4c1", symbol: "circle", size: 4, tone: "plain" },
  repaired: { name: "Repaired", colour: "#7b88c9", symbol: "diamond", size: 6, tone: "plain" },
  monitored: { name: "Monitored", colour: "#1f8f6b", symbol: "circle", size: 5, tone: "good" },
  scheduled: { name: "Scheduled", colour: "#e39400", symbol: "triangle", size: 10, tone: "warning" },
  "not-assessable": { name: "Not assessable", colour: "#6b2fa0", symbol: "path://M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z",
    size: 10, tone: "bad" },
  immediate: { name: "Immediate", colour: "#d1281e", symbol: "rect", size: 9, tone: "bad" },
};

export const isUrgent = (grade) => grades[grade].size > 6;

/** A series of marks of one grade. In a crowd they are smaller, and drawn in one stroke. */
export function marks(grade, data, more = {}) {
  const { colour, symbol, size } = grades[grade];
  const isCrowd = data.length > 300;
  const outline = isUrgent(grade) && !isCrowd ? { borderColor: "#fff", borderWidth: 1 } : {};
  return {
    type: "scatter", data, symbol, silent: true, large: true, largeThreshold: 300, progressive: 0, z: 3 + Object.keys(grades)
      .indexOf(grade),
    symbolSize: isCrowd ? Math.max(3, size - 1) : size + (data.length < 80 && !isUrgent(grade) ? 2 : 0),
    itemStyle: { color: colour, opacity: isUrgent(grade) ? 1 : 0.7, borderWidth: 0, ...outline },
    ...more,
  };
}

export const text = (content, x, y, more = {}) =>
  ({ type: "text", silent: true, x, y,
    style: { text: content, font: "11px Inter", fill: colours.muted, verticalAlign: "middle", ...more } });
export const box = (x, y, width, height, style, r = 0) =>
  ({ type: "rect", silent: true, shape: { x, y, width, height, r }, style: { lineWidth: 1, ...style } });
export const rule = (x1, y1, x2, y2, style) =>
  ({ type: "line", silent: true, shape: { x1, y1, x2, y2 }, style: { lineWidth: 1, ...style } });
export const polyline = (points, style) =>
  ({ type: "polyline", silent: true, shape: { points }, style: { fill: "none", lineWidth: 1, ...style } });

/** A series that draws whatever shapes the function gives for the present axes. */
export const drawing = (id, shapes, more = {}) => ({
  id, type: "custom", silent: true, clip: true, data: [[0, 0]], encode: { x: -1, y: -1 },
  renderItem: (params, api) => ({ type: "group", $mergeChildren: false, children: shapes(params.coordSys, api) }),
  ...more,
});

export const axis = (more) => ({
  type: "value", axisLine: { show: false, onZero: false }, axisTick: { show: false }, splitLine: { lineStyle: { color: colours.faint } },
  nameTextStyle: { color: colours.muted, fontSize: 11 },
  ...more,
  axisLabel: { color: colours.muted, fontSize: 11, hideOverlap: true, formatter: tick, ...more.axisLabel },
});

export const houseStyle = { animation: false, textStyle: { fontFamily: "Inter, system-ui, sans-serif" } };

/** Starts a chart, and draws it again when its width changes. */
export function chartIn(element, redraw) {
  const chart = echarts.init(element);
  let width = element.clientWidth;
  new ResizeObserver(() => {
    if (element.clientWidth === width || !element.clientWidth) return;
    width = element.clientWidth;
    chart.resize();
    redraw();
  }).observe(element);
  return chart;
}

/** Makes an element. Children go in as text, so a vendor's id can never be read as mark-up. */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child) => child != null));
  return element;
}

export const badge = (grade) => make("span", { className: `badge ${grades[grade].tone}` }, grades[grade].name);

export function describe(call, outline) {
  const whole = call.isDent ? "diameter" : "wall";
  const sizes = [call.alongMm && `${units.size.named(call.alongMm)} along`, call.aroundMm && `${units.size.named(call.aroundMm)} around`];
  return {
    title: call.run ? `${call.id}, run of ${outline.earlierRuns[call.run - 1]}` : call.id,
    grade: call.run ? null : call.grade,
    href: call.run ? null : page.defect(call.id),
    facts: [
      ["Type", words(call.type)],
      ["At", [units.distance.named(call.atM), clock(call.angleDeg)].filter(Boolean).join(", ")],
      ["Depth", call.depthPercent != null && `${number(call.depthPercent)} % of the ${whole}`],
      ["Size", sizes.filter(Boolean).join(", ")],
      ["Reserve", reserve(call.reserve)],
      ["Growth", units.growth.named(call.growthMmPerYear)],
      [`Fails in ${outline.horizonYears} years`, chance(call.pf)],
      ["Due", call.due],
    ],
  };
}

/**
 * Shows what lies under the pointer, and opens it on a click. `find(x, y)` gives { title, grade, facts, href, x, y } or nothing.
 * A finger cannot hover, so its first touch shows and its second opens.
 */
export function readByPointer(element, find, clickOnNothing = null) {
  const [tip, ring] = ["tip", "ring"].map((className) => make("div", { className, hidden: true }));
  element.append(ring, tip);
  let pressed, shown;
  const place = (event) => {
    const frame = element.getBoundingClientRect();
    return [event.clientX - frame.left, event.clientY - frame.top];
  };

  function show(found, x, y) {
    shown = found?.title;
    tip.hidden = !found;
    ring.hidden = found?.x == null;
    element.classList.toggle("opens", Boolean(found?.href));
    if (!found) return;
    const facts = found.facts.filter(([, value]) => value).flatMap(([name, value]) => [make("dt", {}, name), make("dd", {}, value)]);
    tip.replaceChildren(make("p", {}, make("b", {}, found.title), found.grade && badge(found.grade)), make("dl", {}, ...facts));
    const left = x + 16 + tip.offsetWidth > element.clientWidth ? x - 16 - tip.offsetWidth : x + 16;
    tip.style.translate = `${Math.max(0, left)}px ${Math.max(0, Math.min(y + 12, element.clientHeight - tip.offsetHeight))}px`;
    ring.style.translate = `${found.x}px ${found.y}px`;
  }

  element.addEventListener("pointermove", (event) => {
    if (event.pointerType !== "touch") show(event.buttons ? null : find(...place(event)), ...place(event));
  });
  element.addEventListener("pointerleave", (event) => event.pointerType === "touch" || show(null));
  element.addEventListener("wheel", () => show(null), { capture: true, passive: true });
  element.addEventListener("pointerdown", (event) => (pressed = place(event)), true);
  element.addEventListener("pointerup", (event) => {
    const [x, y] = place(event);
    if (event.button !== 0 || !pressed || Math.hypot(x - pressed[0], y - pressed[1]) > 4) return;
    const found = find(x, y);
    if (found?.href && (event.pointerType !== "touch" || shown === found.title)) location.href = found.href;
    else if (!found) clickOnNothing?.(x, y);
    show(found, x, y);
  });
}

/** The item whose pixel is nearest, within a fingertip. The graver of two that are about as near wins. */
export function nearest(items, pixelOf, x, y) {
  let [best, least] = [null, 12];
  for (const item of items) {
    const pixel = pixelOf(item);
    if (!pixel) continue;
    const distance = Math.hypot(pixel[0] - x, pixel[1] - y) + (item.grade === "earlier" ? 3 : isUrgent(item.grade) ? -3 : 0);
    if (distance < least) [best, least] = [{ item, x: pixel[0], y: pixel[1] }, distance];
  }
  return best;
}
