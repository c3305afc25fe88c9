"""Writes crude-monte-carlo.json: failure counts from plain NumPy sampling of the documented model, sharing no code with Integrity."""
import json
import math
from pathlib import Path

import numpy as np
from scipy import optimize, stats

BATCH, BATCHES, YEARS = 250_000, 80, (0, 4, 10)
DIAMETER, WALL, WIDTH, YIELD, TENSILE, PRESSURE = 610, 8.74, 500, 448, 531, 8
UNITS = {"lengthError": "mm", "growth": "mm/year"}
generator = np.random.default_rng(1)


def draw(family, first, second=0):
    if family == "weibull":
        shape = optimize.brentq(lambda k: stats.weibull_min.std(k) / stats.weibull_min.mean(k) - second / first, 0.3, 300)
        return first / math.gamma(1 + 1 / shape) * generator.weibull(shape, BATCH)
    if family == "lognormal":
        variance = math.log1p((second / first) ** 2)
        return generator.lognormal(math.log(first) - variance / 2, math.sqrt(variance), BATCH)
    scale = second * math.sqrt(6) / math.pi
    return {
        "fixed": lambda: first,
        "normal": lambda: generator.normal(first, second, BATCH),
        "gumbel": lambda: generator.gumbel(first - np.euler_gamma * scale, scale, BATCH),
        "gamma": lambda: generator.gamma((first / second) ** 2, second ** 2 / first, BATCH),
        "exponential": lambda: generator.exponential(first, BATCH),
        "uniform": lambda: generator.uniform(first, second, BATCH),
    }[family]()


def burst_pressure(method, depth, length, wall, yield_, tensile):
    x, z = np.minimum(depth / wall, 1 - 1e-9), length ** 2 / (DIAMETER * wall)
    left = lambda lost, bulging: (1 - lost) / (1 - lost / bulging)
    if method == "b31g":
        return 2.2 * wall / DIAMETER * yield_ * np.where(z > 20, 1 - x, left(2 * x / 3, np.sqrt(1 + 0.8 * z)))
    if method == "dnv-rp-f101":
        return 2 * wall * tensile / (DIAMETER - wall) * left(x, np.sqrt(1 + 0.31 * z))
    if method == "pcorrc":
        return 2 * wall * tensile / DIAMETER * (1 - x * (1 - np.exp(-0.157 * length / np.sqrt(DIAMETER / 2 * wall * (1 - x)))))
    bulging = np.where(z > 50, 0.032 * z + 3.3, np.sqrt(np.abs(1 + 0.6275 * z - 0.003375 * z * z)))
    return 2 * wall / DIAMETER * (yield_ + 68.9476) * left(0.85 * x, bulging)


def corrosion(method, depth, length):
    def fails(v):
        wall, long = WALL * v["wall"], np.maximum(0, length + v["lengthError"])
        for year in YEARS:
            deep = np.maximum(0, depth + v["depthError"] * WALL + np.maximum(0, v["growth"]) * year)
            pressure = lambda at: v["model"] * burst_pressure(method, at, long, wall, YIELD * v["yield"], TENSILE * v["tensile"])
            burst = pressure(deep) < PRESSURE * v["load"]
            yield burst | (deep >= wall), ~burst & (deep >= wall)

    return fails, {"kind": "pipeline", "geometry": {"outerDiameter": f"{DIAMETER} mm", "wall": f"{WALL} mm"}, "material": {},
                   "loads": {"pressure": f"{PRESSURE} MPa"}, "assessment": {"metalLoss": method}}, ["metal-loss", depth, length]


def outside_diagram(k, reference, toughness, v):
    demand, tensile = v["load"] / v["model"], TENSILE * v["tensile"]
    kr, sr, corner = demand * k / toughness, demand * reference / tensile, 0.8 * np.minimum(1, YIELD * v["yield"] / tensile)
    return (sr > 1) | (kr > np.minimum(1, 1 - 0.4 * (sr - corner) / (1 - corner))) | (toughness <= 0)


def plate(stress, material, wall=20, **loads):
    return {"kind": "plate", "geometry": {"width": f"{WIDTH} mm", "wall": f"{wall} mm"}, "material": material,
            "loads": {"membraneStress": f"{stress} MPa", **loads}}


def through_k(stress, half):
    alpha = np.minimum(2 * half / WIDTH, 0.999)
    return stress * np.sqrt(np.pi * half / 1000 / np.cos(np.pi * alpha / 2)) * (1 - 0.025 * alpha ** 2 + 0.06 * alpha ** 4)


def through_crack(length, stress, toughness, cycles=None, cleavage=False):
    # Paris growth of a centre crack is a function of one variable: the cycles to each size are tabulated once, then inverted.
    sizes = np.geomspace(1e-3, 0.499 * WIDTH, 4000)
    slowness = 1 / (5.21e-13 * (through_k(1, sizes) * math.sqrt(1000)) ** 3)
    lives = np.concatenate([[0], np.cumsum(np.diff(sizes) * (slowness[1:] + slowness[:-1]) / 2)])

    def fails(v):
        # With T = T0 and a front of twice the wall, the Master Curve is 20 + 88·(25.4/40)^¼ times a Weibull variable of shape 4.
        kmat = v["toughness"] * (20 + 88 * (25.4 / 40) ** 0.25 * generator.weibull(4, BATCH) if cleavage else toughness)
        found = np.maximum(1e-3, (length + v["lengthError"]) / 2)
        for year in YEARS:
            spent = year * cycles[1] * v["fatigueRate"] * (cycles[0] * v["load"]) ** 3 if cycles else 0
            half = np.interp(np.interp(found, sizes, lives) + spent, lives, sizes) if cycles else found
            yield outside_diagram(through_k(stress, half), stress / (1 - 2 * half / WIDTH), kmat, v), False

    loads = {"cycles": [{"range": f"{cycles[0]} MPa", "perYear": cycles[1]}]} if cycles else {"temperature": "0 C"} if cleavage else {}
    material = {"masterCurve": {"t0": "0 C"}} if cleavage else {"toughness": f"{toughness} MPa*m^0.5"}
    return fails, plate(stress, material, **loads), ["through-crack", None, length]


def surface_crack(depth, length, stress, toughness):
    def fails(v):
        wall, a, c = 40 * v["wall"], np.maximum(1e-6, depth + v["depthError"] * 40), (length + v["lengthError"]) / 2
        x, r = a / wall, np.minimum(1, a / c)
        shape = 1.13 - 0.09 * r + (0.89 / (0.2 + r) - 0.54) * x ** 2 + (0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24) * x ** 4
        k = stress * shape * np.sqrt(np.pi * a / 1000 / (1 + 1.464 * r ** 1.65) / np.cos(np.pi * c / WIDTH * np.sqrt(x)))
        lost = x / (1 + wall / c)
        reference = stress * (lost + np.sqrt(lost ** 2 + (1 - lost) ** 2)) / (1 - lost) ** 2
        failed = outside_diagram(k * np.maximum(1, (1.1 + 0.35 * x ** 2) * np.sqrt(r)), reference, toughness * v["toughness"], v)
        collapsed = v["load"] / v["model"] * reference > (YIELD * v["yield"] + TENSILE * v["tensile"]) / 2
        return [(failed | collapsed, False)] * len(YEARS)

    return fails, plate(stress, {"toughness": f"{toughness} MPa*m^0.5"}, wall=40), ["surface-crack", depth, length]


USUAL = {"yield": ("lognormal", 1.1, 0.04), "tensile": ("lognormal", 1.09, 0.033), "toughness": ("lognormal", 1, 0.15),
         "wall": ("normal", 1, 0.015), "load": ("gumbel", 1, 0.03), "model": ("lognormal", 1.06, 0.118), "depthError": ("normal", 0, 0.078),
         "lengthError": ("normal", 0, 12), "growth": ("lognormal", 0.1, 0.05), "fatigueRate": ("lognormal", 1, 0.5)}
ONE, ZERO = ("fixed", 1), ("fixed", 0)
EXACT = {"model": ONE, "load": ONE}
CLOSE = {"depthError": ("normal", 0, 0.025), "lengthError": ("normal", 0, 3)}
MODIFIED = "modified-b31g"
CASES = {
    "short pit": (corrosion(MODIFIED, 5.5, 25), {}),
    "long loss": (corrosion(MODIFIED, 2.5, 700), {}),
    "shallow loss, heavy growth": (corrosion(MODIFIED, 1, 80), {"growth": ("lognormal", 0.1, 0.15)}),
    "b31g just short of its jump": (corrosion("b31g", 2.5, 295), {}),
    "b31g at its jump with a fixed length": (corrosion("b31g", 2.5, 320), {"lengthError": ZERO}),
    "dnv": (corrosion("dnv-rp-f101", 4, 90), {}),
    "pcorrc pit": (corrosion("pcorrc", 5.5, 30), {}),
    "no model error": (corrosion(MODIFIED, 3.5, 250), {**EXACT, "wall": ONE, "lengthError": ZERO}),
    "only sizes scatter": (corrosion(MODIFIED, 4.5, 130), {**EXACT, "yield": ONE, "growth": ("fixed", 0.13)}),
    "depth known": (corrosion(MODIFIED, 4, 200), {"depthError": ZERO, "growth": ("fixed", 0.17)}),
    "only growth scatters": (corrosion(MODIFIED, 4.5, 200), {**EXACT, "yield": ONE, "wall": ONE, "depthError": ZERO, "lengthError": ZERO}),
    "depth and model known": (corrosion(MODIFIED, 6.2, 200), {**EXACT, "depthError": ZERO, "growth": ("fixed", 0.03)}),
    "ultrasonic tool": (corrosion(MODIFIED, 6.9126, 30), {"depthError": ("normal", 0.02, 0.03), "wall": ("normal", 1, 0.04)}),
    "wide wall and length": (corrosion(MODIFIED, 4, 60), {"wall": ("lognormal", 1, 0.09), "lengthError": ("gumbel", 5, 40)}),
    "other families": (corrosion(MODIFIED, 3, 150), {
        "yield": ("weibull", 1.1, 0.07), "model": ("gamma", 1, 0.1), "load": ("uniform", 0.9, 1.1), "wall": ("uniform", 0.95, 1.05),
        "depthError": ("gumbel", 0, 0.05), "lengthError": ("exponential", 15), "growth": ("exponential", 0.08)}),
    "all bounded": (corrosion(MODIFIED, 4.4, 200), {
        "yield": ("uniform", 1, 1.2), "model": ("uniform", 0.9, 1.1), "load": ("uniform", 0.9, 1.1), "wall": ("uniform", 0.95, 1.05),
        "depthError": ("uniform", -0.1, 0.1), "lengthError": ("uniform", -20, 20), "growth": ("uniform", 0, 0.2)}),
    "growth that may be negative": (corrosion(MODIFIED, 4, 100), {"growth": ("normal", 0.05, 0.1), "model": ("normal", 1, 0.12)}),
    "brittle through crack": (through_crack(40, 120, 60), CLOSE),
    "through crack, two modes": (through_crack(40, 330, 190), {**CLOSE, "toughness": ("weibull", 1, 0.15)}),
    "through crack, no model error": (through_crack(60, 150, 80), {**CLOSE, **EXACT}),
    "through crack on the Master Curve": (through_crack(40, 110, None, cleavage=True), {**CLOSE, "toughness": ONE}),
    "through crack in fatigue": (through_crack(20, 130, 70, cycles=(60, 15000)), CLOSE),
    "surface crack": (surface_crack(8, 60, 200, 70), CLOSE),
    "ductile surface crack": (surface_crack(10, 80, 330, 200), {**CLOSE, "model": ("normal", 1, 0.07)}),
}


def written(name, family, *values):
    keys = {"fixed": ["value"], "exponential": ["mean"], "uniform": ["min", "max"]}.get(family, ["mean", "sd"])
    return {"distribution": family, **{key: f"{value} {UNITS[name]}" if name in UNITS else value for key, value in zip(keys, values)}}


lines = []
for name, ((fails, structure, (kind, depth, length)), changes) in CASES.items():
    variables, counts = {**USUAL, **changes}, np.zeros((len(YEARS), 2), dtype=int)
    for _ in range(BATCHES):
        counts += [[np.count_nonzero(event) for event in year] for year in fails({key: draw(*given) for key, given in variables.items()})]
    structure["material"].update({"yield": f"{YIELD} MPa", "tensile": f"{TENSILE} MPa"})
    structure.update(id="case", uncertainty={key: written(key, *given) for key, given in variables.items()})
    lines.append(json.dumps({"name": name, "samples": BATCH * BATCHES, "years": YEARS, "failures": counts[:, 0].tolist(),
                             "leaks": counts[:, 1].tolist(), "type": kind, "depthMm": depth, "lengthMm": length, "structure": structure}))
    print(name, counts.T.tolist(), flush=True)
Path(__file__).with_name("crude-monte-carlo.json").write_text("[\n  " + ",\n  ".join(lines) + "\n]\n")
