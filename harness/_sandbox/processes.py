"""Find and kill everything that descends from this process, also what has left its session."""

import ctypes
import os
import sys
import time
from contextlib import suppress

import psutil

MARK = "MCS_SANDBOX"
_PR_SET_CHILD_SUBREAPER = 36
_PATIENCE_SECONDS = 10


class Descendants:
    """On Linux, orphans become our children. Elsewhere `MARK` in their environment shows them."""

    def __init__(self) -> None:
        self._me = psutil.Process()
        self._mark = os.environ[MARK]
        self._adopts = _adopt_orphans()

    def alive(self) -> list[psutil.Process]:
        """The descendants as they are now."""
        found = self._me.children(recursive=True)
        if self._adopts:
            return found
        spared = {self._me, *self._me.parents(), *found}
        for process in psutil.process_iter():
            with suppress(psutil.Error, OSError):
                if process not in spared and process.environ().get(MARK) == self._mark:
                    found.append(process)
        return found

    def kill(self) -> None:
        """Kill and reap them all. It takes rounds, since they may fork meanwhile."""
        give_up = time.monotonic() + _PATIENCE_SECONDS
        while (_reap() or not self._adopts) and time.monotonic() < give_up:
            found = self.alive()
            if not found and not self._adopts:
                return
            for process in found:
                with suppress(psutil.Error):
                    process.kill()
            time.sleep(0.001)


def resident_bytes(processes: list[psutil.Process]) -> int:
    """The memory that the processes hold together."""
    total = 0
    for process in processes:
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total


def _adopt_orphans() -> bool:
    if sys.platform != "linux":
        return False
    return bool(ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) == 0)


def _reap() -> bool:
    """Collect the children that have ended, and tell whether any is left."""
    try:
        while os.waitpid(-1, os.WNOHANG)[0]:
            pass
    except ChildProcessError:
        return False
    return True
