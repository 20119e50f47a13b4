"""Checks that need a process of their own."""

import signal
import subprocess
import sys
import time
from textwrap import dedent


def run_python(code):
    result = subprocess.run(
        [sys.executable, "-c", dedent(code)], capture_output=True, text=True, timeout=300
    )
    assert result.returncode == 0, result.stderr
    return result.stdout


def assert_stops_on_ctrl_c(setup, endless):
    """``endless`` would run for many minutes, so any exit here is the interrupt's doing."""
    code = dedent(f"""
        from sage.all import *
        from sage_grooa import *
        limits.seconds = 1e300
        {setup}
        try:
            print("started", flush=True)
            {endless}
        except KeyboardInterrupt:
            print("stopped", factor(2**32 + 1))
    """)
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout.readline() == "started\n"
            time.sleep(0.7)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=20)[0] == "stopped 641 * 6700417\n"
        finally:
            child.kill()
