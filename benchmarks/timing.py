"""Shared by the benchmarks: each times us and a peer in the same run, and prints the ratio."""

import time
from collections.abc import Callable
from typing import Any


def best_time(
    action: Callable[[], Any], budget: float = 1.0, clock: Callable[[], float] = time.perf_counter
) -> float:
    """The least time of the calls that fit in ``budget`` seconds, and of at least one."""
    times: list[float] = []
    while sum(times) < budget:
        start = clock()
        result = action()
        times.append(clock() - start)
        del result
    return min(times)


def report(task: str, ours: float, peer_name: str, peer: float, target: float | None) -> None:
    """Print the speed-up over the peer, beside the least one that is wanted."""
    ratio = peer / ours
    verdict = (
        "" if target is None else f"  target {target:g}: {'met' if ratio >= target else 'MISSED'}"
    )
    print(
        f"{task:42} {ours:9.3g} s  {peer_name:22} {peer:8.3g} s  ratio {ratio:9.2f}{verdict}",
        flush=True,
    )
