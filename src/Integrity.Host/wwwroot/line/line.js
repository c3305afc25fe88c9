// The line view: one stretch, shown by the strips, the joint, the map and the table. The address holds it.
import { badge, chance, clock, count, grades, isUrgent, make, number, page, reserve, units, words } from "./kit.js";
import { Strips, strips } from "./strips.js";
import { JointView } from "./joint.js";
import { RouteMap } from "./map.js";

const usualStrips = "depth,clock,reserve";
const pauseMs = 60;

export class LineView {
  constructor(root, outline) {
    Object.assign(this, { root, outline });
    root.hidden = false;
    document.body.classList.add("has-line");
    this.strips = new Strips(this.part("chart"), outline, {
      move: (from, to) => this.follow(from, to), zoom: (atM, factor) => this.zoomAbout(atM, factor), choose: (atM) => this.choose(atM),
    });
    this.view = this.readAddress();
    this.joint = Object.assign(new JointView(root.querySelector("#joint"), outline), {
      hidden: this.view.hidden, shown: (joint) => this.strips.mark(joint), step: (atM) => this.choose(atM),
    });
    if (RouteMap.routeOf(outline).length > 1) {
      this.part("map-card").hidden = false;
      this.map = new RouteMap(this.part("map"), outline, (atM) => this.centre(atM, Math.min(this.span, (outline.toM - outline.fromM) / 8)));
    }
    this.addControls();
  }

  part(name) { return this.root.querySelector(`[data-show=${name}]`); }
  get span() { return this.view.to - this.view.from; }
  get isWhole() { return this.span >= 0.9999 * (this.strips.ends[1] - this.strips.ends[0]); }

  // The controls act on the first picture's data, so they rest until it has come.
  async start() {
    this.root.inert = true;
    try {
      this.urgent = (await page.get("line/window")).calls.filter((call) => isUrgent(call.grade));
      await this.load();
    } finally {
      this.root.inert = false;
    }
  }

  readAddress() {
    const query = new URLSearchParams(location.search);
    const figure = (name) => (Number.isFinite(parseFloat(query.get(name))) ? parseFloat(query.get(name)) : null);
    const list = (name, usual) => new Set((query.get(name) ?? usual).split(",").filter(Boolean));
    const [start, end] = this.strips.ends;
    const [from, to] = [Math.max(figure("from") ?? start, start), Math.min(figure("to") ?? end, end)];
    const on = query.get("on") > this.outline.inspectedOn && !isNaN(Date.parse(query.get("on"))) ? query.get("on") : null;
    return { ...(from < to ? { from, to } : { from: start, to: end }), on, at: figure("at"), strips: list("strips", usualStrips),
      hidden: list("hide", "") };
  }

  writeAddress() {
    const { from, to, on, at, hidden } = this.view;
    const shown = [...this.view.strips].join();
    const pairs = { from: !this.isWhole && from.toFixed(2), to: !this.isWhole
      && to.toFixed(2), at: at?.toFixed(2), on, hide: [...hidden].join(), strips: shown !== usualStrips && shown };
    const query = new URLSearchParams(Object.entries(pairs).filter(([, value]) => value)).toString().replaceAll("%2C", ",");
    const address = location.pathname + (query && `?${query}`);
    history.replaceState(null, "", address);
    document.querySelector(".switch [name=back]").value = address;
  }

  addControls() {
    const middle = () => (this.view.from + this.view.to) / 2;
    const actions = {
      in: () => this.centre(middle(), this.span / 3),
      out: () => this.centre(middle(), this.span * 3),
      left: () => this.centre(middle() - this.span / 2, this.span),
      right: () => this.centre(middle() + this.span / 2, this.span),
      whole: () => this.centre(middle(), Infinity),
      worst: () => this.goToWorst(),
    };
    for (const [name, act] of Object.entries(actions)) this.root.querySelector(`[data-do=${name}]`).onclick = act;
    const keys = { "+": "in", "=": "in", "-": "out", ArrowLeft: "left", ArrowRight: "right", Home: "whole" };
    this.part("chart").onkeydown = (event) => {
      if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      actions[keys[event.key]]();
    };

    const chip = (key, set, isOn, ...content) => {
      const button = make("button", { className: `chip ${key}`, ariaPressed: String(isOn()) }, ...content);
      button.onclick = () => {
        if (!set.delete(key)) set.add(key);
        button.ariaPressed = String(isOn());
        this.draw();
        if (this.joint.data) this.joint.draw();
      };
      return button;
    };
    const { hidden, strips: shown } = this.view;
    const listed = Object.entries(grades).reverse().filter(([grade]) => grade !== "earlier" || this.outline.earlierRuns.length);
    this.part("grades").append(...listed.map(([grade, { name }]) => chip(grade, hidden, () => !hidden.has(grade), make("b", {}), name)));
    const offered = Object.entries(strips).filter(([, strip]) => strip.applies?.(this.outline) !== false);
    this.part("strips").append(...offered.map(([key, { name }]) => chip(key, shown, () => shown.has(key), name)));
    this.addDateControl();
  }

  // The slider counts months from the inspection.
  addDateControl() {
    const [slider, inspected] = [this.part("when"), new Date(this.outline.inspectedOn)];
    const monthMs = (365.25 / 12) * 86_400_000;
    const monthsTo = (day) => Math.round((new Date(day) - inspected) / monthMs);
    slider.max = monthsTo(this.outline.asOf) + 12 * Math.max(this.outline.horizonYears, 1);
    slider.value = this.view.on ? monthsTo(this.view.on) : 0;
    slider.oninput = () => {
      const day = new Date(inspected);
      day.setUTCMonth(day.getUTCMonth() + Number(slider.value));
      this.view.on = slider.value === "0" ? null : day.toISOString().slice(0, 10);
      this.loadSoon();
    };
  }

  /** Moves the view so that `atM` stands at this share of its width. */
  frame(atM, share, wanted) {
    const [start, end] = this.strips.ends;
    const span = Math.min(Math.max(wanted, 0.5), end - start);
    const from = Math.min(Math.max(atM - share * span, start), end - span);
    Object.assign(this.view, { from, to: from + span });
  }

  // The server is asked first, so that it works while the marks at hand are moved.
  centre(middle, span) {
    this.frame(middle, 0.5, span);
    const loaded = this.load();
    this.strips.move();
    return loaded;
  }

  zoomAbout(atM, factor) {
    this.frame(atM, (atM - this.view.from) / this.span, factor * this.span);
    this.strips.move();
    this.loadSoon();
  }

  follow(from, to) {
    Object.assign(this.view, { from, to });
    this.loadSoon();
  }

  async goToWorst() {
    const worst = this.data?.worst[0];
    if (!worst) return;
    const { joint } = await page.get("line/joint", { atM: worst.atM });
    this.view.at = worst.atM;
    await this.centre((joint.fromM + joint.toM) / 2, 1.6 * (joint.toM - joint.fromM));
  }

  choose(atM) {
    this.view.at = atM;
    if (atM < this.view.from || atM > this.view.to) return this.centre(atM, this.span);
    this.writeAddress();
    return this.joint.show(atM);
  }

  loadSoon() {
    clearTimeout(this.timer);
    this.root.dataset.drawn = "no";
    this.timer = setTimeout(() => this.load(), pauseMs);
  }

  async load() {
    this.asking?.abort();
    const asking = (this.asking = new AbortController());
    const { from, to, on } = this.view;
    this.root.dataset.drawn = "no";
    try {
      this.data = await page.get("line/window", { fromM: from, toM: to, on }, asking.signal);
      if (on !== this.drawnOn) this.strips.forecast = [];
      this.drawnOn = on;
      this.draw();
      this.strips.chart.getZr().flush();
      this.root.dataset.drawn = "yes";
      this.root.inert = false;

      // Unless the reader chose one that is still in view, the joint is that of the worst defect.
      if (!(this.view.at >= from && this.view.at <= to)) this.view.at = null;
      this.joint.on = on;
      await this.joint.show(this.view.at ?? this.data.worst[0]?.atM ?? (from + to) / 2);
      if (on) this.strips.showForecast(await this.forecast(asking.signal));
    } catch (error) {
      if (!asking.signal.aborted) this.part("note").textContent =
        `This stretch could not be loaded, so the picture is not complete. ${error.message}`;
    }
  }

  // A line that cannot be forecast by joint, such as one with only a crack tool's run, still shows its defects grown.
  async forecast(signal) {
    await new Promise((done) => setTimeout(done, 200));
    const joints = await page.get("line/forecast", { fromM: this.view.from, toM: this.view.to, on: this.view.on }, signal).catch(() => []);
    signal.throwIfAborted();
    return joints;
  }

  draw() {
    const { view, data, outline } = this;
    this.strips.draw(view, data, this.urgent);
    this.map?.draw(view, data);
    this.writeAddress();

    const [from, to] = [Math.max(view.from, outline.fromM), Math.min(view.to, outline.toM)];
    const total = data.defects;
    this.part("range").textContent = `${units.distance.of(from)} to ${units.distance.named(to)} · ${count(total, "defect")}`;
    for (const [grade, many] of Object.entries(data.counts)) {
      const chip = this.part("grades").querySelector(`.${grade}`);
      chip.firstChild.textContent = number(many);
      chip.hidden = many === 0 && ["repaired", "not-assessable"].includes(grade);
    }

    const day = view.on ? `${view.on}, with no repair: ${number(data.due)} in view due by then` : `As inspected on ${outline.inspectedOn}`;
    this.part("day").textContent = this.part("when").ariaValueText = day;
    this.part("note").textContent = [
      "Scroll or pinch to zoom, drag to move, click a defect to open it.",
      view.on && "Metal loss is grown at its mean rate. Orange bars forecast each joint's deepest, from the median to 95 %. Colours stay as assessed.",
      data.isThinned && "The crowd is thinned, and the worst are kept.",
      outline.unplaced > 0 && `Not drawn: ${count(outline.unplaced, "defect")} with no distance.`,
    ].filter(Boolean).join(" ");

    const stretch = this.isWhole
      ? {}
      : { from: (view.from / units.distance.factor).toFixed(3), to: (view.to / units.distance.factor).toFixed(3), in: units.name };
    Object.assign(this.part("all"),
      { href: page.address(`defects?${new URLSearchParams(stretch)}`), textContent: `All ${number(total)} in view` });
    this.drawTable();
  }

  drawTable() {
    const columns = [
      ["Id", (call) => make("a", { href: page.defect(call.id) }, make("b", {}, call.id))],
      ["Standing", (call) => badge(call.grade)],
      ["Due", (call) => call.due],
      ["Type", (call) => words(call.type) + (call.group ? ", in a group" : "")],
      [`At [${units.distance.symbol}]`, (call) => units.distance.of(call.atM), "number"],
      ["Clock", (call) => clock(call.angleDeg), "number"],
      [this.view.on ? `Depth on ${this.view.on} [%]` : "Depth [%]", (call) => call.depthPercent && number(call.depthPercent), "number"],
      ["Reserve", (call) => reserve(call.reserve), "number"],
      [`Fails in ${this.outline.horizonYears} years`, (call) => chance(call.pf), "number"],
    ];
    const row = (tag, content) =>
      make("tr", {}, ...columns.map((column) => make(tag, { className: column[2] ?? "whole" }, content(column))));
    this.part("table").replaceChildren(
      make("thead", {}, row("th", ([header]) => header)),
      make("tbody", {}, ...this.data.worst.map((call) => row("td", ([, cell]) => cell(call)))));
  }
}
