"""Writes far-tail-problems.json: problems that defeat simple methods, with exact answers from closed forms or SciPy quadrature."""
import json
import math
from pathlib import Path

from scipy import integrate, optimize, special, stats

Q, CDF, PDF = stats.norm.sf, stats.norm.cdf, stats.norm.pdf
STANDARD = {"distribution": "normal", "mean": 0, "sd": 1}
problems = []


def each(first, last, pattern="x#", separator="+"):
    return separator.join(pattern.replace("#", str(number)) for number in range(first, last + 1))


def quad(function, low=-12, high=12, points=None):
    return integrate.quad(function, low, high, points=points, epsabs=0, epsrel=1e-9, limit=500)[0]


def either(*probabilities):
    return -math.expm1(sum(math.log1p(-p) for p in probabilities))


def add(name, count, limit_state, pf, distribution=STANDARD):
    problems.append({"name": name, "count": count, "each": distribution, "limitState": limit_state, "pf": float(f"{pf:.6e}")})


add("series of 40 equal members", 40, f"min({each(1, 40, '5.8-x#', ',')})", either(*[Q(5.8)] * 40))
add("series with a misleading scale", 3, "min(0.001*(6-x1), 1000*(5-x2), 5.2+x3)", either(Q(6), Q(5), Q(5.2)))
add("series hidden in a product", 2, "(5-x1)*(x1+5.1)+0*x2", Q(5) + Q(5.1))
add("series hidden under a sum", 12, f"0+min(0.01*(5.6-x1), 100*(5*sqrt(11)+({each(2, 12)})))", either(Q(5.6), Q(5)))
add("parallel of 2", 2, "max(3.4-x1, 3.4-x2)", Q(3.4) ** 2)
add("parallel of 5", 5, f"max({each(1, 5, '1.75-x#', ',')})", Q(1.75) ** 5)
add("parallel of 12", 12, f"max({each(1, 12, '0.6-x#', ',')})", Q(0.6) ** 12)
add("parallel with a common cause", 5, f"max({each(2, 5, '3.7-0.7*x1-0.7*x#', ',')})", quad(lambda z: PDF(z) * Q(3.7 / 0.7 - z) ** 4))
add("series of parallel pairs", 6, "min(max(3.3-x1,3.3-x2), 500*max(3.2+x3,3.2-x4), max(2-x5,4.4+x6))",
    either(Q(3.3) ** 2, Q(3.2) ** 2, Q(2) * Q(4.4)))
add("parallel of series pairs", 4, "max(min(3.5-x1,3.5-x2), min(3.6-x3,3.6+x4))", either(Q(3.5), Q(3.5)) * either(Q(3.6), Q(3.6)))
add("three out of eight", 8, f"2.5-({each(1, 8, '(x#>3)')})", stats.binom.sf(2, 8, Q(3)))
add("narrow wedge", 2, "max(4.5-x1, 10*abs(x2)-(x1-4.5))", quad(lambda x: PDF(x) * (1 - 2 * Q((x - 4.5) / 10)), 4.5, 12))
add("thin band", 2, "abs((x1+x2)/sqrt(2)-4.5)-0.01", Q(4.49) - Q(4.51))
add("small island", 2, "(x1-4)^2+(x2+3)^2-0.25", stats.ncx2.cdf(0.25, 2, 25))
add("island beside a plane", 2, "0+min(5.5-x1, 50*((x1+3)^2+(x2+3.5)^2-0.3))", Q(5.5) + stats.ncx2.cdf(0.3, 2, 21.25))
add("pure step", 2, "if(x1+x2>5.2*sqrt(2), -1, 1)", Q(5.2))
add("pure step in 50 dimensions", 50, f"if({each(1, 50)}>5*sqrt(50), -1, 1)", Q(5))
add("pure step at a corner", 4, "if(min(x1,x2,x3,x4)>2, -1, 1)", Q(2) ** 4)
add("staircase", 2, "if(x1<1, 4, if(x1<2.5, 3, if(x1<4, 2, if(x2<2.5, 0, -1))))", Q(4) * Q(2.5))
add("jump away from the slope", 2, "if(x2<-4.9, -1, 6-x1)", either(Q(4.9), Q(6)))
add("jump in strength", 2, "if(x1>3, 3.2, 5.5)-x2", Q(3) * Q(3.2) + CDF(3) * Q(5.5))
add("slope that steepens", 2, "min(if(x1>3.5, 4-x1, 0.85-0.1*x1), if(x2>2, 0.5-0.1*x2, 2.3-x2))", either(Q(4), Q(5)))
add("two hyperbolas", 2, "14-x1*x2", quad(lambda z: special.k0(z) / math.pi, 14, 80))
add("eight corners", 3, "27-abs(x1*x2*x3)", quad(lambda z: 4 * special.k0(z) / math.pi * Q(27 / z), 1, 80))
pair = lambda s: 2 * math.sqrt(2) * PDF(s / math.sqrt(2)) * (1 - 2 * Q(s / math.sqrt(2)))  # the density of |x1| + |x2|
pair_tail = lambda s: 1 if s < 0 else 4 * Q(s / math.sqrt(2)) * CDF(s / math.sqrt(2))
add("sixteen faces", 4, f"11.3-({each(1, 4, 'abs(x#)')})", quad(lambda s: pair(s) * pair_tail(11.3 - s), 0, 16, [11.3]))
add("circle", 2, "32-x1^2-x2^2", stats.chi2.sf(32, 2))
add("sphere in 10 dimensions", 10, f"52-({each(1, 10, 'x#^2')})", stats.chi2.sf(52, 10))
add("sphere in 100 dimensions", 100, f"190-({each(1, 100, 'x#^2')})", stats.chi2.sf(190, 100))
add("inside a sphere", 20, f"{each(1, 20, 'x#^2')}-2", stats.chi2.cdf(2, 20))
add("plane in 200 dimensions", 200, f"5.2*sqrt(200)-({each(1, 200)})", Q(5.2))
add("plane at 1e-12", 3, "7*sqrt(3)-x1-x2-x3", Q(7))
add("convex paraboloid in 100 dimensions", 100, f"0.1*({each(2, 100, 'x#^2')})-1.5-x1",
    quad(lambda s: stats.chi2.pdf(s, 99) * Q(0.1 * s - 1.5), 10, 200))
add("concave paraboloid", 10, f"7.5-x1-0.15*({each(2, 10, 'x#^2')})", quad(lambda s: stats.chi2.pdf(s, 9) * Q(7.5 - 0.15 * s), 0, 150))
add("sharp rotated parabola", 2, "4.5-(x1+x2)/sqrt(2)+5*(x1-x2)^2", quad(lambda v: PDF(v) * Q(4.5 + 10 * v * v), -2, 2))
add("waves", 2, "5.5+sin(5*x1)-x2", quad(lambda x: PDF(x) * Q(5.5 + math.sin(5 * x))))
add("ripples", 2, "5+0.05*sin(100*x1)-x2", quad(lambda t: Q(5 + 0.05 * math.sin(t)) / (2 * math.pi), 0, 2 * math.pi))

EXPONENTIAL = {"distribution": "exponential", "mean": 1}
add("sum of exponentials, low", 20, f"{each(1, 20)}-4.7", stats.gamma.cdf(4.7, 20), EXPONENTIAL)
add("sum of exponentials, high", 20, f"52-({each(1, 20)})", stats.gamma.sf(52, 20), EXPONENTIAL)
add("sum of gammas", 6, f"21-({each(1, 6)})", stats.gamma.sf(21, 1.5), {"distribution": "gamma", "mean": 0.25, "sd": 0.5})
add("corner of a cube", 6, f"{each(1, 6)}-0.2", 0.2 ** 6 / 720, {"distribution": "uniform", "min": 0, "max": 1})
add("largest of Gumbels", 10, f"15-max({each(1, 10, separator=',')})",
    either(*[stats.gumbel_r.sf(15, -0.5772156649 * math.sqrt(6) / math.pi, math.sqrt(6) / math.pi)] * 10),
    {"distribution": "gumbel", "mean": 0, "sd": 1})
shape = optimize.brentq(lambda k: stats.weibull_min.std(k) / stats.weibull_min.mean(k) - 0.1, 1, 50)
add("weakest of Weibulls", 5, f"min({each(1, 5, separator=',')})-0.25",
    either(*[stats.weibull_min.cdf(0.25, shape, scale=1 / stats.weibull_min.mean(shape))] * 5),
    {"distribution": "weibull", "mean": 1, "sd": 0.1})
heavy = stats.lognorm(math.sqrt(math.log(2)), scale=math.sqrt(0.5))
add("sum of two heavy tails", 2, "60-x1-x2", 2 * quad(lambda x: heavy.pdf(x) * heavy.sf(60 - x), 0, 30, [1, 5]) + heavy.sf(30) ** 2,
    {"distribution": "lognormal", "mean": 1, "sd": 1})

lines = ",\n".join(f"  {json.dumps(problem)}" for problem in problems)
Path(__file__).with_name("far-tail-problems.json").write_text(f"[\n{lines}\n]\n")
