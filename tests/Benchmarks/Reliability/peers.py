"""Times NumPy and OpenTURNS on a reliability problem, and prints one JSON object. Usage: peers.py PROBLEM.json"""
import json
import math
import sys
import time

import numpy as np
import openturns as ot

with open(sys.argv[1], encoding="utf-8") as file:
    problem = json.load(file)
variables, expression = problem["variables"], problem["limitState"]


def best(work, repeats):
    """The least wall and CPU time of several runs, and the last answer."""
    wall, cpu = math.inf, math.inf
    for _ in range(repeats):
        started, used = time.perf_counter(), time.process_time()
        answer = work()
        wall, cpu = min(wall, time.perf_counter() - started), min(cpu, time.process_time() - used)
    return {"seconds": wall, "cpuSeconds": cpu, "pf": answer}


def numpy_draw(generator, given, count):
    mean, sd = given["mean"], given["sd"]
    if given["distribution"] == "lognormal":
        variance = math.log1p((sd / mean) ** 2)
        return np.exp(generator.normal(math.log(mean) - variance / 2, math.sqrt(variance), count))
    if given["distribution"] == "gumbel":
        scale = sd * math.sqrt(6) / math.pi
        return mean - scale * (np.euler_gamma + np.log(generator.standard_exponential(count)))
    return generator.normal(mean, sd, count)


def numpy_crude(samples, batch=10_000):
    generator, code, failures = np.random.default_rng(1), compile(expression.replace("^", "**"), "limitState", "eval"), 0
    for _ in range(samples // batch):
        values = {name: numpy_draw(generator, given, batch) for name, given in variables.items()}
        failures += np.count_nonzero(eval(code, {"sqrt": np.sqrt}, values) < 0)
    return failures / samples


MARGINALS = {
    "normal": ot.Normal,
    "lognormal": lambda mean, sd: ot.LogNormalMuSigma(mean, sd).getDistribution(),
    "gumbel": lambda mean, sd: ot.GumbelMuSigma(mean, sd).getDistribution(),
}
joint = getattr(ot, "JointDistribution", None) or ot.ComposedDistribution
distribution = joint([MARGINALS[given["distribution"]](given["mean"], given["sd"]) for given in variables.values()])
function = ot.SymbolicFunction(list(variables), [expression])
event = ot.ThresholdEvent(ot.CompositeRandomVector(function, ot.RandomVector(distribution)), ot.Less(), 0)


def simulate(algorithm, block, blocks, cov):
    algorithm.setBlockSize(block)
    algorithm.setMaximumOuterSampling(blocks)
    algorithm.setMaximumCoefficientOfVariation(cov)
    algorithm.run()
    return algorithm.getResult().getProbabilityEstimate()


def openturns_crude(samples):
    return simulate(ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment()), 10_000, samples // 10_000, 0)


def openturns_importance():
    form = ot.FORM(ot.AbdoRackwitz(), event, distribution.getMean())
    form.run()
    return simulate(ot.PostAnalyticalImportanceSampling(form.getResult()), 200, 1000, 0.05)


print(json.dumps({
    "versions": f"NumPy {np.__version__}, OpenTURNS {ot.__version__}",
    "numpy": {"samples": 5_000_000, **best(lambda: numpy_crude(5_000_000), 3)},
    "openturns": {"samples": 1_000_000, **best(lambda: openturns_crude(1_000_000), 3)},
    "importance": best(openturns_importance, 30),
}))
