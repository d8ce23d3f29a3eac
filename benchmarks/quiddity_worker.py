"""Usage: quiddity_worker.py SECONDS WARM_UP_FILE FILE...

Runs in quiddity's own environment. Prints `ready`, and then a line for each file: its milliseconds, or
`failed`. A file that takes longer than SECONDS ends the process, since native code cannot be interrupted.
"""

import os
import signal
import sys
import time

import quiddity  # type: ignore[import-not-found]


def read_and_recognise(path: str) -> float:
    start = time.perf_counter()
    result = quiddity.build_framed_recognition_result(quiddity.import_step_geometry(path))
    elapsed = time.perf_counter() - start
    if not isinstance(result, quiddity.FramedRecognitionResult):
        raise ValueError(result)
    return 1000 * elapsed


def main() -> None:
    seconds, warm_up, *files = sys.argv[1:]
    results = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)  # Open CASCADE prints its own messages.
    read_and_recognise(warm_up)
    print("ready", file=results)
    for file in files:
        signal.alarm(int(seconds))
        try:
            print(read_and_recognise(file), file=results)
        except Exception as error:
            print(f"{file}: quiddity fails: {error!r}", file=sys.stderr)
            print("failed", file=results)
    signal.alarm(0)


if __name__ == "__main__":
    main()
