"""What one attempt at a net assumes: a symmetry, or the rows of a smaller net."""

from random import Random
from typing import NamedTuple

# The last row of a companion matrix.
Feedback = tuple[int, ...]


class Cycle(NamedTuple):
    """The makings of the linear maps whose power ``order`` is a certain scalar a."""

    order: int
    # For each irreducible factor of x^order - a, those of its powers that divide it, rising.
    factors: tuple[tuple[Feedback, ...], ...]


class NetProblem(NamedTuple):
    """A chain's cost is t, and its best is m - t rows each of ``dimension`` or more matrices."""

    p: int
    modulus: tuple[int, ...]
    m: int
    dimension: int
    # Drawn with equal chances, so the promising ones are repeated.
    cycles: tuple[Cycle, ...] = ()
    # A net of fewer coordinates, by [coordinate, row, column], with as many rows as its strength.
    smaller: tuple[tuple[tuple[int, ...], ...], ...] = ()


class Plan(NamedTuple):
    order: int
    feedbacks: list[Feedback]
    # For each orbit, how many rows come from the smaller net.
    given: list[int]
    # The orbit of each further row, in the order of filling.
    turns: list[int]
    prefers_least: bool


def _below(random: Random, bound: int) -> int:
    # Only random() is promised to be the same in every version of Python.
    return int(random.random() * bound)


def _feedbacks(cycle: Cycle, m: int, random: Random) -> list[Feedback]:
    """Blocks of total size m, with as few repeated as chance allows; none if they do not fit."""
    chosen: list[Feedback] = []
    whim = _below(random, 3) / 5
    while any(len(powers[0]) <= m for powers in cycle.factors):
        for powers in sorted(cycle.factors, key=lambda f: random.random() / len(f[0])):
            count = sum(len(power) <= m for power in powers)
            while count and random.random() < whim:
                count -= 1
            if count:
                chosen.append(powers[count - 1])
                m -= len(chosen[-1])
    return [] if m else chosen


def draw_plan(problem: NetProblem, strength: int, seed: int) -> Plan:
    random, order, feedbacks = Random(seed), 1, []
    # An attempt with no symmetry takes far longer, so it is drawn seldom.
    for _ in range(8 if problem.cycles and random.random() < 0.97 else 0):
        cycle = problem.cycles[_below(random, len(problem.cycles))]
        if feedbacks := _feedbacks(cycle, problem.m, random):
            order = cycle.order
            break
    given, smaller = [0] * -(-problem.dimension // order), problem.smaller
    if order == 1 and smaller and len(smaller[0]) >= strength and random.random() < 0.6:
        given[: len(smaller)] = [1 + int(random.random() ** 2 * strength)] * len(smaller)
    turns = [j for i in range(strength) for j, depth in enumerate(given) if depth <= i]
    return Plan(order, feedbacks, given, turns, random.random() < 0.3)
