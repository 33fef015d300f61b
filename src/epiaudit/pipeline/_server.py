"""The job server of `_handover.py`. It listens on the socket that it inherits, until its standard input closes."""

import gc
import io
import json
import os
import select
import signal
import socket
import sys
import threading
from contextlib import suppress

from ._handover import ACCEPTED
from ._job import run


def _import_what_jobs_share() -> None:
    import scipy.stats  # noqa: F401
    from matplotlib.figure import Figure

    from ..claims._format import ClaimsFile
    from ..figures._format import FiguresFile
    from ..model._format import ModelFile
    from ..paper import _paper  # noqa: F401

    for schema in (ModelFile, FiguresFile, ClaimsFile):
        schema.model_rebuild()
    # Matplotlib loads its back ends when it first draws. No text is drawn: forks would share an open font file.
    figure = Figure(figsize=(1, 1))
    for kind in ("png", "pdf"):
        figure.savefig(io.BytesIO(), format=kind)


def _stop_with_the_caller(connection: socket.socket) -> None:
    """Snakemake stops a job by killing the process that handed it over."""
    select.select([connection, sys.stdin], [], [])
    os.kill(os.getpid(), signal.SIGINT)


def _run_job(connection: socket.socket) -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    request = json.loads(connection.makefile("rb").readline())
    os.chdir(request["folder"])
    connection.sendall(ACCEPTED)
    threading.Thread(target=_stop_with_the_caller, args=[connection], daemon=True).start()
    status = run(*request["arguments"])
    sys.stdout.flush()
    sys.stderr.flush()
    connection.sendall(bytes([status]))


def serve(listener: socket.socket) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(500_000)
    _import_what_jobs_share()
    gc.freeze()
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        connection, _ = listener.accept()
        if os.fork() == 0:
            try:
                listener.close()
                _run_job(connection)
            finally:
                os._exit(0)
        connection.close()
        _wait_for_jobs(os.WNOHANG)
    _wait_for_jobs(0)


def _wait_for_jobs(options: int) -> None:
    with suppress(ChildProcessError):
        while os.waitpid(-1, options)[0]:
            pass


if __name__ == "__main__":
    serve(socket.socket(fileno=int(sys.argv[1])))
    os._exit(0)
