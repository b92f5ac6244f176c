"""The process that does one job. It ends when its input closes: by a cancel or with the server."""

from __future__ import annotations

import _thread
import gc
import inspect
import os
import pickle
import signal
import sys
import threading
import time
from contextlib import suppress
from typing import Any

from valman_engine.errors import InputError, Problem

SECONDS_TO_CLEAN_UP = 10


def main() -> None:
    gc.set_threshold(100_000)  # Each full collection searches the whole rulebook.
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background server ignores it.
    answers, sending = os.fdopen(os.dup(1), "wb"), threading.Lock()
    os.dup2(2, 1)  # Whatever the work prints goes to the server's log.

    def send(*message: Any) -> None:
        with sending:
            answers.write(pickle.dumps(message))
            answers.flush()

    operation, given, named = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_stop_with_input, daemon=True).start()
    if "progress" in inspect.signature(operation).parameters:
        named["progress"] = lambda *step: send("running", step)
    try:
        send("done", operation(*given, **named))
    except InputError as error:
        send("failed", error.problems)
    except OSError as error:
        send("failed", (Problem(f"{error.strerror or error}."),))


def _stop_with_input() -> None:
    os.read(0, 1)
    _thread.interrupt_main()
    time.sleep(SECONDS_TO_CLEAN_UP)
    os._exit(1)


if __name__ == "__main__":
    with suppress(KeyboardInterrupt, BrokenPipeError):
        main()
