#!/usr/bin/env python3
"""Writes the thickness surveys of the piping-circuit and storage-tank samples.

Usage: generate_thickness.py [FOLDER]    (default: the folder of this file)

Every figure is made up. Each location loses wall at its own steady rate, and each reading adds the gauge's error.
"""
import csv
import math
import sys
from datetime import date
from pathlib import Path

sys.dont_write_bytecode = True
from generate_structures import Dice

GAUGE_SD_MM = 0.1  # both structure.json files state the same


def write(path, rows):
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def reading(dice, wall, rate, built, day):
    return round(wall - rate * (day - built).days / 365.25 + dice.normal(0, GAUGE_SD_MM), 2)


def circuit(folder):
    """One column for each date. The outside of the elbow wears fast, and one location is skipped in the last survey."""
    dice, built = Dice(7), date(2010, 4, 1)
    days = [date(2011, 5, 9), date(2015, 4, 20), date(2019, 5, 6), date(2023, 4, 17), date(2026, 10, 12)]
    parts = [("P1", 8.18, [0.07] * 4), ("E1", 8.18, [0.11, 0.28, 0.15]), ("P2", 8.18, [0.08] * 3), ("J1", 12.7, [0.25] * 2), ("D1", 5.49, [0.1] * 2)]
    rows = [["Ultrasonic thickness readings (synthetic)"], ["All readings in mm"], [], ["Component", "CML", *days, "Remarks"]]
    for component, wall, rates in parts:
        for usual in rates:
            name, rate = f"CML-{len(rows) - 3:02}", dice.around(usual, 0.05 if component == "E1" else 0.2)
            walls = [reading(dice, wall, rate, built, day) for day in days]
            rows.append([component, name, *walls[:-1], "n/a", "no scaffold"] if name == "CML-03" else [component, name, *walls, ""])
    write(folder / "readings-2026-10-12.csv", rows)

    def under_support(across, down):
        return round(7.1 - 3.4 * math.exp(-((across - 6) / 1.7) ** 2 - ((down - 4) / 1.5) ** 2) + dice.normal(0, 0.05), 1)

    notes = [["Component: P2"], ["Location: patch"], ["Spacing: 15 mm"], ["Axis: across"], ["Readings in mm"]]
    write(folder / "grid-2026-10-13.csv", notes + [[under_support(across, down) for across in range(13)] for down in range(9)])


def tank(folder):
    """Four readings across a row, with their minimum beside them, and a file for each survey."""
    dice, built = Dice(11), date(2004, 6, 1)
    parts = [("Floor", 6.5, 0.07), ("Course 1", 11, 0.05), ("Course 2", 9, 0.03), ("Course 3", 7, 0.03), ("Course 4", 6, 0.03),
             ("Course 5", 6, 0.06), ("Roof", 5, 0.04)]
    places = [(name, side, wall, dice.around(rate, 0.2)) for name, wall, rate in parts for side in ["North", "East", "South", "West"]]
    for day in [date(2014, 9, 15), date(2026, 9, 21)]:
        rows = [["Component", "Location", *[f"Reading {number} [mm]" for number in range(1, 5)], "Minimum [mm]"]]
        for name, side, wall, rate in places:
            walls = [reading(dice, wall, rate, built, day) for _ in range(4)]
            rows.append([name, side, *walls, min(walls)])
        write(folder / f"survey-{day}.csv", rows)


if __name__ == "__main__":
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    circuit(root / "piping-circuit")
    tank(root / "storage-tank")
