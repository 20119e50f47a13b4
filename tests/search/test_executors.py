import gc
import multiprocessing
import pickle
import subprocess
import sys
import threading
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack

import pytest
from processes import run_python

from sage_grooa import search_polynomials

HAS_SAGE = "'sage.rings.integer' in __import__('sys').modules"


class Recording(ThreadPoolExecutor):
    def __init__(self):
        super().__init__(2)
        self.futures, self.most_in_flight = [], 0

    def submit(self, *task):
        self.futures.append(super().submit(*task))
        in_flight = sum(not future.done() for future in self.futures)
        self.most_in_flight = max(self.most_in_flight, in_flight)
        return self.futures[-1]


def test_threads_have_few_tasks_in_flight():
    with Recording() as pool:
        assert search_polynomials(2, 11, executor=pool) == search_polynomials(2, 11, workers=1)
        assert pool.most_in_flight <= 4 < len(pool.futures) < 512
        assert pool.submit(abs, -1).result() == 1


def test_tasks_are_plain_data():
    class Pickling(Executor):
        def submit(self, *task):
            data, future = pickle.dumps(task), Future()
            assert b"sage." not in data and b"numpy" not in data
            function, *arguments = pickle.loads(data)
            future.set_result(function(*arguments))
            return future

    assert search_polynomials(4, 3, executor=Pickling()) == search_polynomials(4, 3)


def test_garbage_is_collected_on_the_main_thread_only():
    threads, threshold = set(), gc.get_threshold()
    with ThreadPoolExecutor(2) as pool:
        gc.callbacks.append(lambda *_: threads.add(threading.current_thread()))
        gc.set_threshold(1)
        try:
            search_polynomials(3, 6, executor=pool)
            seen = set(threads)
        finally:
            gc.set_threshold(*threshold)
            gc.callbacks.pop()
    assert seen == {threading.main_thread()} and gc.isenabled()


def test_spawned_processes_never_load_sage():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert search_polynomials(9, 3, executor=pool) == search_polynomials(9, 3)
        assert not any(pool.map(eval, [HAS_SAGE] * 4))


def test_a_failure_keeps_finished_work(tmp_path):
    class Failing(Recording):
        def submit(self, *task):
            return super().submit(*((int, "lost") if len(self.futures) == 6 else task))

    path = tmp_path / "search.sqlite"
    with Failing() as pool, pytest.raises(ValueError, match="lost"):
        search_polynomials(2, 9, executor=pool, checkpoint=path)
    with Recording() as pool:
        assert search_polynomials(2, 9, executor=pool, checkpoint=path) == search_polynomials(2, 9)
    assert sum(len(future.result()[0]) for future in pool.futures) < 128


def test_dask_cluster_loses_a_worker(tmp_path):
    pytest.importorskip("distributed")
    address = str(tmp_path / "scheduler.json")
    common = ["--scheduler-file", address, "--host", "127.0.0.1", "--no-dashboard"]
    with ExitStack() as cleanup:

        def start(program, *options):
            command = [sys.executable, "-m", f"distributed.cli.dask_{program}", *common, *options]
            process = cleanup.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL))
            cleanup.callback(process.kill)
            return process

        start("scheduler", "--port", "0", "--dashboard-address", "127.0.0.1:0")
        options = "--no-nanny", "--nthreads", "1", "--dashboard-address", "127.0.0.1:0"
        victim, _ = start("worker", *options), start("worker", *options)
        # A process of its own, so that Dask's threads do not stay behind in this one.
        output = run_python(f"""
            import os
            from distributed import Client
            from sage_grooa import search_polynomials
            from sage_grooa.search._checkpoint import Checkpoint

            save, saved, killed_at = Checkpoint.save, [], []
            def save_and_kill(self, results):
                save(self, results)
                saved.extend(results)
                if len(saved) > 100 and not killed_at:
                    killed_at.append(len(saved))
                    os.kill({victim.pid}, 9)
            Checkpoint.save = save_and_kill

            expected = search_polynomials(2, 12)
            with Client(scheduler_file={address!r}) as client:
                client.wait_for_workers(2, timeout=120)
                path = {str(tmp_path / "search.sqlite")!r}
                result = search_polynomials(2, 12, executor=client, checkpoint=path)
                loaded = client.run(eval, {HAS_SAGE!r}, {{}})
                print(result == expected, killed_at[0] < 900, list(loaded.values()))
        """)
    assert output == "True True [False]\n"


def test_a_shutdown_with_queued_tasks_ends_the_search():
    with ThreadPoolExecutor(1) as pool:
        release = threading.Event()
        pool.submit(release.wait, 30)
        threading.Timer(0.5, pool.shutdown, (False,), {"cancel_futures": True}).start()
        with pytest.raises(RuntimeError, match=r"shut ?down"):
            search_polynomials(2, 6, executor=pool)
        release.set()


def test_a_closed_dask_client_is_named():
    distributed = pytest.importorskip("distributed")
    client = distributed.Client(processes=False, n_workers=0, dashboard_address=None)
    client.close()
    with pytest.raises(RuntimeError, match="client is closed"):
        search_polynomials(2, 6, executor=client)


def test_forked_workers_keep_collecting_garbage():
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        search_polynomials(2, 6, executor=pool)
        assert pool.submit(gc.isenabled).result() and gc.isenabled()
