"""Watching the processes that a test starts, and a Dask cluster on loopback."""

import json
import os
import subprocess
import sys
import time
import uuid
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[2]


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return value


class Family:
    """Starts Python processes, and finds all their descendants by a mark in the environment."""

    def __init__(self):
        self.mark = uuid.uuid4().hex

    def start(self, *arguments, **options):
        environment = {**os.environ, "TEST_FAMILY": self.mark, "PYTHONPATH": str(ROOT)}
        command = [sys.executable, *map(str, arguments)]
        return subprocess.Popen(command, env=environment, start_new_session=True, **options)

    def alive(self):
        processes = psutil.process_iter(["environ"])
        return [p for p in processes if (p.info["environ"] or {}).get("TEST_FAMILY") == self.mark]

    def wait_until_gone(self):
        wait_until(lambda: not self.alive(), seconds=20)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.alive():
            with suppress(psutil.Error):
                process.kill()


@contextmanager
def cluster(folder):
    """Yield the address of a real scheduler, and its two workers, each in a folder of its own."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    file = folder / "scheduler.json"
    with Family() as family:
        dask = ["-m", "dask", "scheduler", "--port", 0, "--scheduler-file", file, *loopback]
        started = [family.start(*dask, **quiet)]
        wait_until(lambda: file.exists() and file.read_text().endswith("}"))
        address = json.loads(file.read_text())["address"]
        for name in ("one", "two"):
            (folder / name).mkdir()
            dask = ["-m", "dask", "worker", address, "--nthreads", 1, "--no-nanny", *loopback]
            started.append(family.start(*dask, cwd=folder / name, **quiet))
        from distributed import Client

        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
        yield address, started[1:]
    for process in started:
        process.wait()
