"""The `solfiche` command, also as `python -m generator`."""

import gc
import os
import signal

# A large range is millions of objects that all stay, so looking for garbage often is in vain.
_GC_THRESHOLDS = (500_000, 10, 10)


def main() -> None:
    """Load and run the command. While it loads there is nothing to tidy, so Ctrl-C just ends it."""
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, lambda number, frame: os._exit(128 + number))
    gc.set_threshold(*_GC_THRESHOLDS)
    from generator import cli  # noqa: PLC0415

    cli.main()


if __name__ == "__main__":
    main()
