// The pipe itself, above the strips: landmarks, wall, class, cover, and work done or planned.
import { box, colours, grades, page, rule, text, units, words } from "./kit.js";

const markHeight = 30, laneHeight = 17, barHeight = 13;
const lanes = { wall: "Wall", class: "Class", cover: "Cover", work: "Work" };
export const lanesHeight = markHeight + Object.keys(lanes).length * laneHeight;

const outlines = {
  marker: [[0, 6], [-5, -5], [5, -5]],
  valve: [[-6, -5], [6, 5], [6, -5], [-6, 5]],
  trap: [[-6, -4], [6, -4], [6, 4], [-6, 4]],
  tee: [[-5, 5], [-5, 2], [-1.5, 2], [-1.5, -5], [1.5, -5], [1.5, 2], [5, 2], [5, 5]],
};
const smallMark = [[0, 0], [3, 3], [0, 6], [-3, 3]];
const classFills = ["#e9eef5", "#cddcf0", "#a8c3e6", "#80a7da"];

const topOf = (lane) => markHeight + Object.keys(lanes).indexOf(lane) * laneHeight + 2;

export const laneTitles = (top) => Object.entries(lanes).map(([lane, name]) => text(name, 0, top + topOf(lane) + barHeight / 2));

export const digAddress = (dig) => page.address(dig.order ? `orders/${dig.order}/sheet` : "plan");

/** Each bar with its look and its words. */
function barsOf(data, outline) {
  const thinnest = Math.min(...data.bands.filter((band) => band.lane === "wall").map((band) => band.value));
  const looks = {
    wall: (band) => ({ fill: band.value > thinnest * 1.02 ? "#aebbcb" : "#e1e6ec", label: units.wall.named(band.value) }),
    class: (band) => ({ fill: classFills[band.value - 1] }),
    cover: (band) => (band.isAlarm ? { fill: grades.immediate.colour, ink: "#fff" } : { fill: "#d9efe3" }),
    work: () => ({ fill: grades.repaired.colour, ink: "#fff" }),
  };
  const digs = outline.digs.filter((dig) => dig.toM >= data.fromM && dig.fromM <= data.toM).reverse().map((dig) => ({
    ...dig, lane: "work", href: digAddress(dig), ink: dig.due <= outline.asOf ? "#fff" : null,
    label: `${dig.order ? `Order ${dig.order}` : "Planned"}: ${words(dig.measure).toLowerCase()}`,
    fill: grades[dig.due <= outline.asOf ? "immediate" : "scheduled"].colour,
  }));
  return [...data.bands.filter((band) => looks[band.lane]).map((band) => ({ ...band, ...looks[band.lane](band) })), ...digs];
}

export class Lanes {
  constructor(data, outline) {
    this.bars = barsOf(data, outline);
    this.landmarks = data.landmarks;
  }

  /** `pixel` turns metres into the picture's x. */
  shapes(frame, pixel) {
    const shapes = Object.keys(lanes).map((lane) => box(frame.x, frame.y + topOf(lane), frame.width, barHeight, { fill: "#f6f8fa" }, 2));
    for (const bar of this.bars) {
      const [left, right] = [Math.max(pixel(bar.fromM), frame.x), Math.min(pixel(bar.toM), frame.x + frame.width)];
      if (right < left) continue;
      const [top, width] = [frame.y + topOf(bar.lane), Math.max(right - left - 1, 3)];
      shapes.push(box(left, top, width, barHeight, { fill: bar.fill }, 2));
      if (width < 6 * bar.label.length + 8) continue;
      shapes.push(text(bar.label, left + 5, top + barHeight / 2 + 0.5, { font: "10px Inter", fill: bar.ink ?? colours.ink }));
    }
    return [...shapes, ...this.landmarkShapes(frame, pixel)];
  }

  landmarkShapes(frame, pixel) {
    const [shapes, y] = [[], frame.y + markHeight - 8];
    const isSparse = this.landmarks.length < 16;
    let free = frame.x;
    for (const landmark of this.landmarks) {
      const [x, outline] = [pixel(landmark.distanceM), outlines[landmark.kind]];
      if (landmark.toM) shapes.push(rule(x, y + 3, pixel(landmark.toM), y + 3, { stroke: "#8794a4", lineWidth: 3 }));
      const points = (outline ?? smallMark).map(([dx, dy]) => [x + dx, y + dy]);
      shapes.push({ type: "polygon", z2: outline ? 1 : 0, shape: { points }, style: { fill: outline ? colours.accent : "#b4bfcc" } });

      const name = landmark.name.length > 18 ? `${landmark.name.slice(0, 17)}…` : landmark.name;
      const half = 3 * name.length;
      const centre = Math.min(Math.max(x, frame.x + half), frame.x + frame.width - half);
      if (!(outline || isSparse) || centre - half < free || x < frame.x || x > frame.x + frame.width) continue;
      shapes.push(text(name, centre, y - 14, { font: "10px Inter", align: "center" }));
      free = centre + half + 6;
    }
    return shapes;
  }

  /** `y` counts from the top of the lanes. */
  find(x, y, pixel) {
    const stretch = (from, to) => (to > from ? `${units.distance.of(from)} to ${units.distance.named(to)}` : units.distance.named(from));
    if (y < markHeight) {
      const away = (landmark) => Math.abs(pixel(landmark.distanceM) - x);
      const [landmark] = this.landmarks.filter((each) => away(each) < 7).sort((one, other) => away(one) - away(other));
      return landmark
        && { title: landmark.name, facts: [["Kind", words(landmark.kind)], ["At", stretch(landmark.distanceM, landmark.toM)]] };
    }
    const bar = this.bars.findLast((each) =>
      Math.abs(y - topOf(each.lane) - barHeight / 2) <= laneHeight / 2 && x >= pixel(each.fromM) - 2 && x <= pixel(each.toM) + 4);
    return bar && { title: bar.label, href: bar.href, facts: [["At", stretch(bar.fromM, bar.toM)], ["Due", bar.due]] };
  }
}
