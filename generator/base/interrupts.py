"""Put off Ctrl-C where it would do harm, and carry it through where a library would lose it."""

import contextlib
import signal
import sys
import threading
import time
from collections.abc import Iterator
from queue import SimpleQueue

_SIGNALS = (signal.SIGINT, signal.SIGTERM)
_REPEAT_SECONDS = 0.2


@contextlib.contextmanager
def deferred() -> Iterator[None]:
    """Put off a Ctrl-C or a request to stop until the `with` block ends."""
    if threading.current_thread() is not threading.main_thread():
        yield  # Only the main thread is ever interrupted.
        return
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda number, frame: received.append(number))
        for number in _SIGNALS
        if callable(signal.getsignal(number))
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if received:
            signal.raise_signal(received[0])


@contextlib.contextmanager
def hidden_from_new_processes() -> Iterator[None]:
    """Hide Ctrl-C from processes started in the `with` block, even while Python starts up."""
    with deferred():
        if sys.platform == "win32":
            import ctypes  # noqa: PLC0415

            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
            try:
                yield
            finally:
                ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
        else:
            earlier_mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            try:
                yield
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, earlier_mask)


@contextlib.contextmanager
def carried_through() -> Iterator[None]:
    """Make a signal end the `with` block with KeyboardInterrupt, whatever it cut short.

    This is meant to wrap a whole program: both signals are ignored afterwards. Libraries swallow
    that exception or turn it into another, and Python only prints one that hits a destructor. So
    it is raised until it gets through, but never into the tidying up.
    """
    requests: SimpleQueue[int] = SimpleQueue()  # Safe to use in a signal handler.
    is_requested = is_over = False

    def stop(number: int, frame: object) -> None:
        nonlocal is_requested
        is_requested = True
        sys.unraisablehook = lambda error: None
        threading.excepthook = lambda error: None
        requests.put(number)
        if not is_over and not _is_tidying_up():
            raise KeyboardInterrupt

    def insist() -> None:
        while True:
            number = requests.get()
            time.sleep(_REPEAT_SECONDS)
            signal.raise_signal(number)

    threading.Thread(target=insist, daemon=True).start()
    try:
        for number in _SIGNALS:
            if signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, stop)
        yield
    except BaseException:
        if is_requested:
            raise KeyboardInterrupt from None
        raise
    finally:
        is_over = True
        for number in _SIGNALS:
            signal.signal(number, signal.SIG_IGN)


def _is_tidying_up() -> bool:
    """Tell whether a KeyboardInterrupt, or an error that followed one, is being handled."""
    error = sys.exception()
    while error and not isinstance(error, KeyboardInterrupt):
        error = error.__context__
    return error is not None
