import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress

import pytest
from reference import DATA
from sage.all import GF

from sage_grooa import search_polynomials
from sage_grooa.search import sweep


def execute(path, statement):
    with closing(sqlite3.connect(path, timeout=30)) as database, database:
        return database.execute(statement).fetchall()


@pytest.fixture
def computed(monkeypatch):
    """The codes that searches have computed."""
    codes, evaluate = [], sweep.evaluate

    def counting(problem, batch, *rest):
        codes.extend(batch)
        return evaluate(problem, batch, *rest)

    monkeypatch.setattr(sweep, "evaluate", counting)
    return codes


@pytest.fixture
def path(tmp_path):
    return tmp_path / "it's a file?.sqlite"


def test_resumes_after_kills(path, computed):
    code = f"""if True:
        import sage_grooa
        sage_grooa.search_polynomials(2, 12, checkpoint={str(path)!r}, workers=1)
    """
    stored = 0
    for pause in (0, 0.013, 0.21):
        with subprocess.Popen([sys.executable, "-c", code]) as child:
            before = stored
            while stored == before:
                assert child.poll() is None
                time.sleep(0.01)
                with suppress(sqlite3.OperationalError):
                    stored = len(execute(path, "SELECT code FROM results"))
            time.sleep(pause)
            child.kill()
    resumed = search_polynomials(2, 12, checkpoint=path)
    assert 0 < len(computed) <= 1024 - stored
    assert resumed == search_polynomials(2, 12)


@pytest.mark.parametrize("statement", ["CREATE TABLE results", "INSERT INTO search", "COMMIT"])
def test_killed_while_the_file_is_made(path, statement):
    code = f"""if True:
        import os, sqlite3, sage_grooa
        connect = sqlite3.connect
        def dying(*arguments, **options):
            database = connect(*arguments, **options)
            database.set_trace_callback(
                lambda text: text.startswith({statement!r}) and os.kill(os.getpid(), 9))
            return database
        sqlite3.connect = dying
        sage_grooa.search_polynomials(3, 4, checkpoint={str(path)!r})
    """
    assert subprocess.run([sys.executable, "-c", code]).returncode == -9
    assert search_polynomials(3, 4, checkpoint=path) == search_polynomials(3, 4)


def test_format_1_still_opens(path, computed):
    shutil.copy(DATA / "checkpoint_v1.sqlite", path)
    resumed = search_polynomials(4, 3, checkpoint=path)
    assert len(computed) == 1
    assert resumed == search_polynomials(4, 3)


def flip_value(path):
    execute(
        path, "UPDATE results SET numerator = '1f' WHERE code = (SELECT max(code) FROM results)"
    )


def foreign_database(path):
    path.unlink()
    execute(path, "CREATE TABLE precious (x)")


@pytest.mark.parametrize(
    ("harm", "options", "cause"),
    [
        (None, {"t": 2}, "its t is 3"),
        (None, {"q": 3}, "its q is 9"),
        (None, {"blocks": 9}, "its blocks is 10"),
        (None, {"q": GF(9, "i", modulus=[1, 0, 1])}, "modulus"),
        (lambda path: execute(path, "PRAGMA user_version = 2"), {}, "newer"),
        (lambda path: execute(path, "DROP TABLE results"), {}, "damaged"),
        (lambda path: execute(path, "DELETE FROM search"), {}, "damaged"),
        (flip_value, {}, "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:5000]), {}, "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:100]), {}, "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:8192] + b"\xff" * 4096), {}, "damaged"),
        (lambda path: path.write_text("my notes"), {}, "not a checkpoint"),
        (foreign_database, {}, "not a checkpoint"),
    ],
)
def test_refused_and_untouched(path, harm, options, cause):
    search_polynomials(9, 3, checkpoint=path)
    if harm:
        harm(path)
    before = path.read_bytes()
    with pytest.raises(ValueError, match=cause) as refusal:
        search_polynomials(**{"q": 9, "t": 3, **options}, checkpoint=path)
    assert path.name in str(refusal.value)
    assert (path.read_bytes(), list(path.parent.iterdir())) == (before, [path])


def test_unusable_path(tmp_path):
    for path in (tmp_path, tmp_path / "missing" / "file"):
        with pytest.raises(OSError, match=tmp_path.name):
            search_polynomials(2, 3, checkpoint=path)
