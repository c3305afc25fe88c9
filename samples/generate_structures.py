#!/usr/bin/env python3
"""Writes the inspection files of the pipeline, pressure-vessel and bridge-girder samples.

Usage: generate_structures.py [FOLDER]    (default: the folder of this file)

Every figure is made up. Only random.random() is drawn from, as Python keeps its sequence the same between versions.
"""
import csv
import math
import random
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import NormalDist

LINE_LENGTH_M = 8000
HEAVY_WALL_M = [(2150, 2300), (5600, 5850)]  # the road and the river of pipeline/segments.csv
SLEEVE_M = (3411.0, 3413.0)
YEARS_BETWEEN_RUNS = 7.05
LANDMARKS = [
    (0.4, "launcher", ""), (6.0, "valve", "Valve 1"), (2164.0, "casing start", "at the road"), (2288.0, "casing end", ""), (2650.5, "bend", ""),
    (4105.0, "valve", "Valve 2"), (4118.0, "tee", "village offtake"), (5588.0, "bend", ""), (5862.0, "bend", ""),
    (7992.0, "valve", "Valve 3"), (7998.0, "receiver", ""),
    *[(distance, "AGM", f"AGM {number}") for number, distance in enumerate([790, 1610, 2395, 3180, 4870, 5530, 6420, 7215], start=1)],
]
DEPTH_ERROR_SD = 0.04  # of the wall; pipeline/structure.json states the same


class Dice:
    def __init__(self, seed):
        self.next = random.Random(seed).random

    def between(self, low, high):
        return low + (high - low) * self.next()

    def normal(self, mean, sd):
        return NormalDist(mean, sd).inv_cdf(self.between(1e-9, 1 - 1e-9))

    def around(self, median, spread):
        return median * math.exp(self.normal(0, spread))


@dataclass
class Flaw:
    """A true flaw, as it is on the day of the last run."""
    type: str
    distance: float
    hours: float
    depth: float
    length: float
    width: float = 0
    surface: str = "external"
    orientation: str = ""
    rate: float = 0  # mm a year
    exact: bool = False  # the last run reports it without error, so that its zone does not hang on a draw


def clock(hours):
    minutes = round(hours * 60) % 720
    return f"{minutes // 60 or 12}:{minutes % 60:02}"


def write(path, header, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        table = csv.DictWriter(file, header, lineterminator="\n")
        table.writeheader()
        table.writerows(rows)


def girth_welds(dice):
    """(distance, wall) of each joint: about 12 m long, with a short pup now and then."""
    welds, distance = [], 0.0
    while distance < LINE_LENGTH_M:
        welds.append((distance, 12.7 if any(start - 12 <= distance < end for start, end in HEAVY_WALL_M) else 9.5))
        distance += dice.between(3, 8) if dice.next() < 0.04 else dice.between(11.4, 12.4)
    return [weld for weld in welds if weld[0] < LINE_LENGTH_M - 2] + [(LINE_LENGTH_M, 9.5)]


def pipeline_flaws(dice):
    flaws = []

    def corrosion(count, place, hours, rate, surface="external"):
        for _ in range(count):
            length = min(dice.around(32, 0.55), 160)
            flaws.append(Flaw("metal-loss", place(), hours(), min(dice.around(1.55, 0.3), 3.6), length,
                              max(10, length * dice.around(0.9, 0.35)), surface, rate=dice.around(rate, 0.4)))

    # Scattered pits, three stretches of failed coating, and water lying in the low point at the river.
    corrosion(130, lambda: dice.between(5, LINE_LENGTH_M - 5), lambda: dice.between(0, 12), 0.03)
    for centre, spread, count in [(1250, 70, 70), (3430, 90, 110), (6900, 50, 50)]:
        corrosion(count, lambda: dice.normal(centre, spread), lambda: dice.normal(6, 1.6), 0.09)
    corrosion(45, lambda: dice.normal(5720, 45), lambda: dice.normal(6, 0.35), 0.06, "internal")

    return flaws + [
        Flaw("metal-loss", 1243.6, 5.5, 6.8, 390, 170, rate=0.42, exact=True),
        Flaw("metal-loss", 1262.1, 6.7, 5.1, 260, 120, rate=0.28, exact=True),
        Flaw("metal-loss", 3411.8, 6.2, 6.5, 300, 150, exact=True),  # under the sleeve
        Flaw("metal-loss", 3468.4, 4.8, 4.2, 110, 85, rate=0.22, exact=True),
        Flaw("metal-loss", 6893.3, 7.3, 5.4, 210, 140, rate=0.30, exact=True),
        Flaw("dent", 905.2, 6.1, 8.5, 310, 260, exact=True),
        Flaw("dent", 4377.9, 11.5, 39.0, 520, 380, exact=True),
        Flaw("dent", 7421.5, 5.8, 11.0, 280, 240, exact=True),
        Flaw("surface-crack", 412.7, 4.4, 1.2, 28, orientation="axial", exact=True),
        Flaw("surface-crack", 655.3, 7.9, 1.6, 40, orientation="axial", exact=True),
        Flaw("surface-crack", 701.8, 5.2, 5.1, 140, orientation="axial", exact=True),
        Flaw("surface-crack", 4830.4, 12.2, 1.8, 45, orientation="circumferential", exact=True),
    ]


def coordinates(distance):
    """A winding route from 0° N, 0° E, in the open sea, so that nobody takes it for a real line."""
    metres_per_degree = 111_320
    north = 0.3 * distance + 160 * math.sin(distance / 900)
    return {"latitude": f"{north / metres_per_degree:.6f}", "longitude": f"{0.946 * distance / metres_per_degree:.6f}"}


def seam(joint):
    """Pipe is laid with its seams in the upper half, to the left and to the right in turn."""
    return clock((1.5 if joint % 2 else 10.5) + 0.7 * math.sin(7 * joint))


def pipeline_run(dice, welds, flaws, years_ago, odometer_scale):
    """What a tool reports: it misses shallow metal loss, and errs in size and position. Only the last run looked for cracks."""
    features = [(distance, {"type": "girth weld", "joint": 10 * (index + 1), "wall [mm]": wall, "seam clock": seam(index)})
                for index, (distance, wall) in enumerate(welds)]
    features += [(distance, {"type": kind, "comment": name}) for distance, kind, name in LANDMARKS]
    features += [(SLEEVE_M[0], {"type": "sleeve start"}), (SLEEVE_M[1], {"type": "sleeve end"})]
    for flaw in flaws:
        wall = [wall for distance, wall in welds if distance <= flaw.distance][-1]
        error = 0 if flaw.exact and not years_ago else 1
        depth = flaw.depth - flaw.rate * years_ago + error * dice.normal(0, DEPTH_ERROR_SD * wall)
        if (flaw.type == "metal-loss" and depth < 0.08 * wall) or (flaw.type == "surface-crack" and years_ago):
            continue
        features.append((flaw.distance + error * dice.normal(0, 0.015), {
            "type": flaw.type,
            "clock": clock(flaw.hours + error * dice.normal(0, 0.08)),
            "surface": flaw.surface,
            "orientation": flaw.orientation,
            "depth [mm]": f"{depth:.1f}",
            "length [mm]": round(max(8, flaw.length + error * dice.normal(0, 5))),
            "width [mm]": round(max(8, flaw.width + error * dice.normal(0, 6))) if flaw.width else "",
        }))

    counts = {}
    for distance, row in sorted(features, key=lambda feature: feature[0]):
        prefix = {"girth weld": "W", "metal-loss": "M", "dent": "D", "surface-crack": "C"}.get(row["type"], "S" if "sleeve" in row["type"] else "L")
        counts[prefix] = counts.get(prefix, 0) + 1
        yield {"id": f"{prefix}{counts[prefix]}", "distance [m]": f"{distance * odometer_scale:.2f}", **row, **coordinates(distance)}


def pipeline(folder):
    dice = Dice(1)
    welds, flaws = girth_welds(dice), pipeline_flaws(dice)
    header = ["id", "type", "distance [m]", "joint", "wall [mm]", "clock", "surface", "orientation",
              "depth [mm]", "length [mm]", "width [mm]", "latitude", "longitude", "seam clock", "comment"]
    write(folder / "run-2019-09-17.csv", header, pipeline_run(dice, welds, flaws, YEARS_BETWEEN_RUNS, odometer_scale=1.0012))
    write(folder / "run-2026-10-06.csv", header, pipeline_run(dice, welds, flaws, 0, odometer_scale=1))


def survey(path, flaws, has_clock):
    """A survey by hand, numbered along the structure."""
    header = ["id", "type", "distance [m]", "clock", "surface", "orientation", "depth [mm]", "length [mm]", "width [mm]"]
    header = header if has_clock else [name for name in header if name not in ("clock", "surface", "orientation")]
    rows = []
    for number, flaw in enumerate(sorted(flaws, key=lambda flaw: flaw.distance), start=1):
        cells = {
            "id": f"{'M' if flaw.type == 'metal-loss' else 'C'}{number}", "type": flaw.type, "distance [m]": f"{flaw.distance:.2f}",
            "clock": clock(flaw.hours), "surface": flaw.surface, "orientation": flaw.orientation,
            "depth [mm]": f"{flaw.depth:.1f}" if flaw.depth else "", "length [mm]": round(flaw.length), "width [mm]": round(flaw.width) or "",
        }
        rows.append({name: cells[name] for name in header})
    write(path, header, rows)


def pressure_vessel(folder):
    """Pitting where condensate lies, and small cracks in the long seams and the girth seams."""
    dice = Dice(2)
    flaws = [Flaw("metal-loss", dice.between(0.4, 11.6), dice.normal(6, 0.45), dice.around(1.8, 0.35), dice.around(45, 0.5),
                  dice.around(35, 0.4), "internal") for _ in range(22)]
    for _ in range(6):
        distance, depth = dice.between(0.4, 11.6), dice.between(1.0, 2.4)
        seam = 2 if distance // 3 % 2 else 10
        flaws.append(Flaw("surface-crack", distance, seam, depth, depth * dice.between(5, 9), surface="internal", orientation="axial"))
    for distance in (3, 6, 9):
        depth = dice.between(0.6, 1.1)
        flaws.append(Flaw("surface-crack", distance, dice.between(0, 12), depth, depth * dice.between(5, 9), orientation="circumferential"))
    flaws.append(Flaw("surface-crack", 7.85, 10, 5.5, 64, surface="internal", orientation="axial"))
    survey(folder / "survey-2026-09-22.csv", flaws, has_clock=True)


def bridge_girder(folder):
    """Toe cracks at stiffeners 2 m apart, rust under the deck joints, and one crack that has run in from the flange's edge."""
    dice = Dice(3)
    flaws = []
    for stiffener in range(2, 36, 2):
        depth = dice.around(0.9, 0.6) + 0.2
        if dice.next() < 0.75 and stiffener not in (16, 18):
            flaws.append(Flaw("surface-crack", stiffener, 0, depth, depth * dice.between(4, 8)))
    flaws += [Flaw("metal-loss", end + dice.between(-0.9, 0.9), 0, dice.around(2.2, 0.3), dice.around(120, 0.3), dice.around(80, 0.3))
              for end in (1, 1, 35, 35)]
    flaws += [Flaw("surface-crack", 16, 0, 7.5, 48), Flaw("edge-crack", 18, 0, 0, 14)]
    survey(folder / "survey-2026-10-14.csv", flaws, has_clock=False)


if __name__ == "__main__":
    samples = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    pipeline(samples / "pipeline")
    pressure_vessel(samples / "pressure-vessel")
    bridge_girder(samples / "bridge-girder")
