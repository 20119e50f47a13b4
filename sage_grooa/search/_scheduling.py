"""Hands batches of polynomials to an executor, a few at a time."""

import gc
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    CancelledError,
    Executor,
    Future,
    ThreadPoolExecutor,
    wait,
)
from contextlib import ExitStack, contextmanager
from typing import Protocol, TypeGuard

from sage_grooa.core import Workers, thread_count
from sage_grooa.kernels.common import Integers
from sage_grooa.kernels.sweep import Problem, evaluate

# Long enough to hide the cost of a task and of a commit, short enough to lose little to a crash.
_BATCH_NANOSECONDS = 2 * 10**8
_LARGEST_BATCH = 4096
_TASKS_PER_WORKER = 2

Results = list[tuple[int, int]]


class DaskClient(Protocol):
    def get_executor(self, *, pure: bool) -> Executor: ...
    def nthreads(self) -> dict[str, int]: ...


ExecutorLike = Executor | DaskClient | None


def _is_dask_client(executor: object) -> TypeGuard[DaskClient]:
    return hasattr(executor, "get_executor") and hasattr(executor, "nthreads")


def require_executor(executor: ExecutorLike) -> None:
    if not (executor is None or isinstance(executor, Executor) or _is_dask_client(executor)):
        raise TypeError(
            f"executor must be a concurrent.futures.Executor or a Dask Client, not {executor!r}"
        )


@contextmanager
def _garbage_on_main_thread() -> Iterator[Callable[[], None]]:
    """Yield a function that collects garbage, and suspend automatic collection.

    That may start in any thread, and freeing a PARI object off the main one corrupts Sage.
    """
    was_enabled = gc.isenabled()
    gc.disable()

    def collect() -> None:
        if was_enabled and gc.get_count()[0] > 2000:
            gc.collect(1 if gc.get_count()[2] < 100 else 2)

    try:
        yield collect
    finally:
        if was_enabled:
            gc.enable()


def _worker_counter(executor: ExecutorLike, workers: Workers) -> Callable[[], int]:
    if workers is None and _is_dask_client(executor):
        # A cluster may grow or shrink during a search.
        return lambda: max(1, sum(executor.nthreads().values()))
    count = thread_count(getattr(executor, "_max_workers", None) if workers is None else workers)
    return lambda: count


def evaluate_all(
    problem: Problem,
    codes: Integers,
    memory: int,
    executor: ExecutorLike,
    workers: Workers,
    report: Callable[[Results], None],
) -> None:
    """Call ``report`` on this thread with each finished batch of (code, numerator) pairs."""
    count_workers = _worker_counter(executor, workers)
    stopped = threading.Event()
    running: dict[Future[tuple[list[int], int]], list[int]] = {}

    def watch() -> None:
        if stopped.is_set():
            raise CancelledError

    def stop() -> None:
        stopped.set()
        for future in running:
            future.cancel()

    with ExitStack() as cleanup:
        collect_garbage = cleanup.enter_context(_garbage_on_main_thread())
        if executor is None:
            executor = cleanup.enter_context(ThreadPoolExecutor(count_workers()))
        elif not isinstance(executor, Executor):
            executor = executor.get_executor(pure=False)
        cleanup.callback(stop)
        # Only threads can share the event; other workers finish their batch after a stop.
        shared = (watch,) if isinstance(executor, ThreadPoolExecutor) else ()

        submitted = finished = nanoseconds = 0
        while finished < len(codes):
            slots = _TASKS_PER_WORKER * count_workers()
            while submitted < len(codes) and len(running) < slots:
                by_time = min(finished, _BATCH_NANOSECONDS * finished // (nanoseconds + 1))
                size = min(by_time, (len(codes) - submitted) // slots, _LARGEST_BATCH)
                batch = codes[submitted : submitted + max(1, size)].tolist()
                running[executor.submit(evaluate, problem, batch, memory, *shared)] = batch
                submitted += len(batch)
            results: Results = []
            try:
                for future in wait(running, 1, FIRST_COMPLETED).done:
                    numerators, elapsed = future.result()
                    results += zip(running.pop(future), numerators, strict=True)
                    nanoseconds += elapsed
            finally:
                report(results)
            finished += len(results)
            collect_garbage()
