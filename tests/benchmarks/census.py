"""What a row of the census is, and how it is measured. run_census.py prints the table.

The census times every public operation that a peer also has. To add a subject, write
census_SUBJECT.py beside this file. The suite imports it, so it must not import a peer at the top.

    def two_residues(rng, bits):                  # one input, as plain values
        m = kept_prime(bits)                      # or new_prime(rng, bits)
        return dict(m=m, a=rng.randrange(m), b=rng.randrange(m))

    row("ModInt: __mul__ __rmul__", "`a * b`", two_residues,
        "Z = kept(Modulus, m); a = Z(a); b = Z(b); a * b",
        flint="R = residue_ring(m); a = R(a); b = R(b); a * b",
        PARI="a = pari.Mod(a, m); b = pari.Mod(b, m); a * b")
    no_peer("ModInt: ring signed", "no peer has it")

Each side is Python source. Its last expression is timed, in a loop over many inputs. The
statements before it prepare each input, and are not timed. So a row with a new modulus builds its
objects in the last expression. The source sees the public names, the globals of this file and of
its own, and the peers in LIBRARIES, whose attributes are looked up before the loop.

Every public name needs a row or a reason: "gcd lcm" names functions or constructors, and
"Matrix Matrix2: det __mul__" names members. ``run_census.py --missing`` lists what is left.
"""

import ast
import cProfile
import gc
import pstats
import random
import sys
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from importlib import import_module
from math import inf
from pathlib import Path
from time import process_time
from typing import NamedTuple

import gmpy2
from harness import pari as start_pari

import sunzi

BITS = (30, 61, 127, 255)
WORD_BITS = (30, 61)
WIDE_BITS = (127, 255)
LONG_BITS = (384, 1024, 3072)
# As a size, text stands for that modulus and not for a number of bits.
SMALL_MODULI = ("2", "3", "257")


class Limit(NamedTuple):
    """The most that sunzi may take: a multiple of the fastest peer's time, and some more."""

    ratio: float
    seconds: float = 0.0

    def allows(self, ours, theirs):
        return ours <= self.ratio * theirs + self.seconds

    def __str__(self):
        return f"{self.ratio}" + (f" + {self.seconds * 1e6:g} µs" if self.seconds else "")


DEFINING = Limit(1.0)  # below 2^64: ModInt's constructor and operators, and Congruence & Congruence
INNER = Limit(2.0)  # Matrix2's * and **, and is_prime, gcd and phi of one word
ORDINARY = Limit(1.5, 3e-6)
# The mean is over the rows on which the peer takes this long, and weighs the subjects equally.
REAL_WORK_SECONDS = 1e-5
GEOMETRIC_MEAN = 0.6
GP_LOOP = "a peer has it only as a loop that we would write"

LIBRARIES = ("flint", "galois", "gmpy2", "math", "numpy", "pari", "primecountpy", "sympy")
OPERATORS = """add radd sub rsub mul rmul truediv rtruediv floordiv rfloordiv divmod pow mod rmod
    neg pos abs and rand matmul rmatmul call int bool len iter contains getitem"""
ROWS = []
NAMED = set()

_MOST_INPUTS = 512
_ROUND_SECONDS = 0.002
_PREPARING_SECONDS = 0.1
_RECENT_RINGS = 32  # more than sunzi keeps


@dataclass
class Row:
    subject: str
    names: list
    label: str
    draw: Callable
    size: object
    sides: dict
    limit: Limit
    answer: Callable
    scope: dict


def row(names, label, draw, ours, *, sizes=BITS, limit=ORDINARY, answer=None, **peers):
    """Add a row for each size. ``draw(rng, size)`` returns one input as a dict.

    A size is a number of bits, or anything else that ``draw`` takes, such as (bits, side).
    ``limit`` is a Limit, or a dict from sizes to those. A peer is source, None, or a dict from
    sizes to source. Each result goes through ``plain`` before it is compared, or through
    ``answer(result, input)`` if that is given.
    """
    scope = sys._getframe(1).f_globals
    subject = scope["__name__"].removeprefix("census_")
    names = _expanded(names)
    NAMED.update(names)
    for size in sizes:
        sides = {"sunzi": ours} | {
            peer: source.get(size) if isinstance(source, dict) else source
            for peer, source in peers.items()
        }
        sides = {name: source for name, source in sides.items() if source}
        assert len(sides) > 1, f"{label} has no peer at {size}"
        most = limit.get(size, ORDINARY) if isinstance(limit, dict) else limit
        judge = answer or (lambda result, given: plain(result))
        ROWS.append(Row(subject, names, label, draw, size, sides, most, judge, scope))


def no_peer(names, reason):
    """State why these names have no row."""
    assert reason
    NAMED.update(_expanded(names))


def _expanded(names):
    if not isinstance(names, str):
        return [name for part in names for name in _expanded(part)]
    owners, colon, members = names.partition(":")
    return [f"{o}.{m}" for o in owners.split() for m in members.split()] if colon else names.split()


@cache
def kept_prime(bits):
    return int(bits) if isinstance(bits, str) else new_prime(random.Random(bits), bits)


def new_prime(rng, bits):
    return _prime(bits, rng.randrange(4 * _MOST_INPUTS if bits < 64 else _MOST_INPUTS))


@cache
def _prime(bits, number):
    start = random.Random(number).randrange(2 ** (bits - 1), 2**bits - 2 ** (bits // 2))
    return int(gmpy2.next_prime(start))


@cache
def kept(make, *arguments):
    """Return one object for all the inputs that have these arguments."""
    return make(*arguments)


@cache
def residue_ring(m):
    """Return what makes flint's fastest residues modulo m."""
    import flint

    return (lambda value: flint.nmod(value, m)) if m < 2**64 else flint.fmpz_mod_ctx(m)


def plain(result):
    """Turn any library's number, residue, sequence or matrix into ints, Fractions and lists."""
    if result is None or isinstance(result, int | str | Fraction):
        return result
    if type(result).__name__ == "Gen":
        kind = result.type()
        if kind == "t_MAT":
            return [plain(line) for line in result.mattranspose()]
        if kind in ("t_VEC", "t_COL", "t_VECSMALL"):
            return [plain(item) for item in result]
        return Fraction(str(result)) if kind == "t_FRAC" else int(result.lift())
    if hasattr(result, "tolist"):
        return plain(result.tolist())
    if hasattr(result, "items"):
        return [plain(item) for item in result.items()]
    if hasattr(result, "__iter__"):
        return [plain(item) for item in result]
    if getattr(result, "denominator", 1) != 1:
        return Fraction(int(result.numerator), int(result.denominator))
    return int(result)


class _Side(ast.NodeTransformer):
    """One library's source, compiled into its preparation and its timed loop."""

    def __init__(self, source, scope):
        public = {name: getattr(sunzi, name) for name in sunzi.__all__}
        self.scope = globals() | public | scope
        *steps, last = self.visit(ast.parse(source)).body
        self.preparation = compile(ast.Module(steps, []), source, "exec")
        self.last = last
        self.items = []

    def visit_Attribute(self, node):
        if getattr(node.value, "id", None) not in LIBRARIES:
            return self.generic_visit(node)
        library = start_pari() if node.value.id == "pari" else import_module(node.value.id)
        name = f"{node.value.id}_{node.attr}"
        self.scope[name] = getattr(library, node.attr)
        return ast.copy_location(ast.Name(name, ast.Load()), node)

    def add(self, inputs):
        """Prepare more inputs. Return their results, and the time that those took."""
        items = []
        for given in inputs:
            values = self.scope | given
            exec(self.preparation, values)
            if not self.items and not items:
                self._compile_loops(values)
            items.append(self.scope["_pick"](values))
        self.items += items
        start = process_time()
        return self.scope["_results"](items), process_time() - start

    def _compile_loops(self, values):
        used = {node.id for node in ast.walk(self.last) if isinstance(node, ast.Name)}
        names = [n for n in sorted(used & set(values)) if values[n] is not self.scope.get(n, ...)]
        target, text = ", ".join(names) or "_", ast.unparse(self.last)
        exec(
            f"def _pick(values): return {', '.join(f'values[{n!r}]' for n in names) or None}\n"
            f"def _results(_items): return [{text} for {target} in _items]\n"
            f"def _loop(_items):\n for {target} in _items: {text}",
            self.scope,
        )

    def seconds_each(self, passes):
        items = self.items * passes
        # Forget the recent rings, so that a new modulus is new in every round.
        for m in range(1, _RECENT_RINGS + 1):
            sunzi.ModInt(0, m)
        start = process_time()
        self.scope["_loop"](items)
        return (process_time() - start) / len(items)


def _needs_more(count, seconds):
    # The cost can vary much with the input, so a slow row takes longer to get a few of them.
    return count < _MOST_INPUTS and count * seconds < _ROUND_SECONDS * (4 if count < 16 else 1)


def measure(entry, rounds=5):
    """Return each side's best time for one operation, once all have given the same answers."""
    rng = random.Random(f"{entry.label} {entry.size}")
    sides = {name: _Side(source, entry.scope) for name, source in entry.sides.items()}
    count, best, enough = 0, {}, inf
    while not count or (_needs_more(count, max(best.values())) and process_time() < enough):
        inputs = [entry.draw(rng, entry.size) for _ in range(count or 1)]
        count += len(inputs)
        answers = {}
        for name, side in sides.items():
            results, seconds = side.add(inputs)
            answers[name] = list(map(entry.answer, results, inputs))
            assert answers[name] == answers["sunzi"], f"{name} disagrees: {entry.label} {inputs[0]}"
            if count == 1 and seconds < 0.05:
                seconds = side.seconds_each(1)  # the first call may have loaded a module
            best[name] = max(seconds / len(inputs), 1e-8)
        enough = min(enough, process_time() + _PREPARING_SECONDS)
        if count >= 8 or max(best.values()) > _ROUND_SECONDS:
            fastest = min(seconds for name, seconds in best.items() if name != "sunzi")
            best = {n: s for n, s in best.items() if n == "sunzi" or s < 4 * fastest}
            sides = {name: sides[name] for name in best}
    passes = {
        name: 1 + int(_ROUND_SECONDS / count / seconds) * (count > _RECENT_RINGS)
        for name, seconds in best.items()
    }
    if max(best.values()) > 0.02:
        rounds = min(rounds, 2)
    gc.disable()
    try:
        times = [
            {n: side.seconds_each(passes[n]) for n, side in sides.items()} for _ in range(rounds)
        ]
    finally:
        gc.enable()
    return {name: min(seconds[name] for seconds in times) for name in sides}


def profile(entry, count=8):
    """Return how many Python functions one operation calls, and its seconds in kernels and GMP."""
    rng = random.Random(f"{entry.label} {entry.size}")
    side, profiler = _Side(entry.sides["sunzi"], entry.scope), cProfile.Profile()
    side.add([entry.draw(rng, entry.size) for _ in range(count)])
    passes = 1 + int(0.02 / count / max(side.seconds_each(1), 1e-6))
    profiler.runcall(side.scope["_loop"], side.items * passes)
    calls = seconds = 0
    for (file, _, name), (_, number, own, _, _) in pstats.Stats(profiler).stats.items():
        calls += number * (file != "~")
        seconds += own * (file == "~" and ("sunzi" in name or "gmpy2" in name))
    return (calls - 1) / count / passes, seconds / count / passes


def load():
    for path in sorted(Path(__file__).parent.glob("census_*.py")):
        import_module(path.stem)


def public_names():
    """Return the public functions and classes, and the members that each class adds."""
    names = set(sunzi.__all__)
    operators = {f"__{name}__" for name in OPERATORS.split()}
    classes = {name: item for name in names if isinstance(item := getattr(sunzi, name), type)}
    for name, cls in classes.items():
        parents = [base for base in cls.__mro__[1:] if base in classes.values()]
        if not issubclass(cls, BaseException | tuple):
            own = set(dir(cls)).difference(*map(dir, parents))
            names |= {f"{name}.{m}" for m in own if m[0] != "_" or m in operators}
    return names


def missing():
    """Return the public names that have neither a row nor a reason."""
    load()
    return sorted(public_names() - NAMED)
