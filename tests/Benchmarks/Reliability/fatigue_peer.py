"""Plain Monte Carlo of one external axial crack in fatigue, vectorised with NumPy. It reads the case as JSON and prints one object.

The case gives the sizes, the number of samples and the influence coefficients at their nodes. All else is written here from the formulas.
"""
import json
import math
import sys
import time

import numpy as np

case = json.load(sys.stdin)
DIAMETER, WALL, PRESSURE, YIELD, TENSILE, TOUGHNESS = 609.6, 8.7376, 7, 448, 531, 100
RANGE, CYCLES, YEARS, STEPS_A_YEAR, BATCH = 3, 365, 10, 4, 20_000
PARIS = 5.21e-13 * 1000 ** 1.5
AXES = [np.array(case[name]) for name in ("curvatures", "aspects", "depths")]
NODES = np.array(case["influence"]).reshape(*map(len, AXES), 2)
generator = np.random.default_rng(1)


def lognormal(mean, sd):
    variance = math.log1p((sd / mean) ** 2)
    return generator.lognormal(math.log(mean) - variance / 2, math.sqrt(variance), BATCH)


def influence(*values):
    lows = [np.clip(np.searchsorted(axis, value) - 1, 0, len(axis) - 2) for axis, value in zip(AXES, values)]
    shares = [(value - axis[low]) / (axis[low + 1] - axis[low]) for axis, value, low in zip(AXES, values, lows)]
    total = 0
    for corner in np.ndindex(2, 2, 2):
        weight = math.prod(share if end else 1 - share for share, end in zip(shares, corner))
        total = total + weight[:, None] * NODES[tuple(low + end for low, end in zip(lows, corner))]
    return total.T


def k_per_pressure(a, length, wall):
    """At the deepest point and at the surface. A crack longer than 64 depths is too shallow to fail, and is held at that shape."""
    inner, c = DIAMETER / 2 - wall, np.maximum(length, a) / 2
    aspect = a / c
    deepest, surface = influence(wall / inner, np.maximum(aspect, 1 / 32), np.minimum(a / wall, 0.8))
    surface = surface * (1 - 0.16 * np.maximum(0, (aspect - 1) * (2 - aspect)))
    unit = 2 * inner ** 2 / (DIAMETER ** 2 / 4 - inner ** 2) * np.sqrt(np.pi * a / 1000 / (1 + 1.464 * np.minimum(aspect, c / a) ** 1.65))
    return deepest * unit, surface * unit


def reserve(a, length, wall, yield_, tensile, toughness):
    inner, c, x = DIAMETER / 2 - wall, np.maximum(length, a) / 2, a / wall
    hoop, lost, shell = PRESSURE * inner / wall, x * c / (c + wall), 1.818 ** 2 * c * c / (inner * a)
    bulging = np.sqrt((1.02 + 0.4411 * shell + 0.006124 * shell ** 2) / (1 + 0.02642 * shell + 1.533e-6 * shell ** 2))
    membrane, kept = hoop / (1 - np.pi / 4 * x * (1 - 1 / bulging)), (1 - lost) ** 2
    bending = np.maximum(0, 1 - 20 * (a / 2 / c) ** 0.75 * lost ** 3) * -PRESSURE / 2
    reference = (bending + np.sqrt(bending ** 2 + 9 * (membrane * kept) ** 2)) / (3 * kept)

    z = length ** 2 / (DIAMETER * wall)
    flat = (1 - x) / (1 - x / np.sqrt(1 + 0.31 * z))
    sr, kr = np.maximum(reference, hoop / flat) / tensile, PRESSURE * np.maximum(*k_per_pressure(a, length, wall)) / toughness
    corner = 0.8 * np.minimum(yield_, tensile) / tensile
    fall = 0.4 / (1 - corner)
    on_diagram = np.minimum.reduce([1 / sr, 1 / kr, (1 + fall * corner) / (kr + fall * sr)])

    folias = np.sqrt(1 + 0.6275 * z - 0.003375 * z * z)
    b31g = 2 * wall / DIAMETER * (yield_ + 68.948) * (1 - 0.85 * x) / (1 - 0.85 * x / folias)
    return np.minimum.reduce([on_diagram, b31g / PRESSURE, 2 * wall * tensile / (DIAMETER - wall) * flat / PRESSURE])


def failures():
    wall = WALL * generator.normal(1, 0.015, BATCH)
    a = np.maximum(1e-6, case["depthMm"] + WALL * generator.normal(0, 0.078, BATCH))
    length = np.maximum(1e-6, case["lengthMm"] + generator.normal(0, 12, BATCH))
    scale = 0.03 * math.sqrt(6) / math.pi
    load = generator.gumbel(1 - np.euler_gamma * scale, scale, BATCH)
    steel, model = (YIELD * lognormal(1.1, 0.04), TENSILE * lognormal(1.09, 0.033), TOUGHNESS * lognormal(1, 0.15)), lognormal(1.06, 0.118)
    per_step = PARIS * lognormal(1, 0.5) * CYCLES * (RANGE * load) ** 3 / STEPS_A_YEAR

    def gains(a, length):
        deepest, surface = k_per_pressure(np.minimum(a, 0.8 * wall), length, wall)
        return per_step * deepest ** 3, 2 * per_step * surface ** 3

    counts = []
    for _ in range(YEARS):
        for _ in range(STEPS_A_YEAR):
            deeper, longer = gains(a, length)
            deeper, longer = gains(a + deeper / 2, length + longer / 2)
            a, length = a + (a < 0.8 * wall) * deeper, length + (a < 0.8 * wall) * longer
        bursts = model * reserve(np.minimum(a, 0.8 * wall), length, wall, *steel) < load
        counts.append(np.count_nonzero(bursts | (a >= 0.8 * wall)))
    return counts


started, batches = time.process_time(), case["samples"] // BATCH
counted = np.sum([failures() for _ in range(batches)], axis=0)
print(json.dumps({
    "version": np.__version__, "cpuSeconds": time.process_time() - started, "samples": batches * BATCH, "failures": counted.tolist(),
}))
