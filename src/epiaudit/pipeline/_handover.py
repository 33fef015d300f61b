"""Handing a job to the job server: a process that has imported the libraries once, and forks for each job.

Importing SciPy and Matplotlib takes longer than computing and drawing a figure. Each job still gets a process of its
own, and reads and computes everything itself. Without a server, as on a cluster, it imports for itself too.
"""

import atexit
import json
import os
import socket
import sys
from collections.abc import Sequence
from contextlib import suppress

_ADDRESS = "EPIAUDIT_JOB_SERVER"
ACCEPTED = b"+"


def start_job_server() -> None:
    """For the jobs that this process starts. The server ends with it, however it ends."""
    import subprocess
    import tempfile

    os.environ.pop(_ADDRESS, None)
    if sys.platform != "linux":  # the system libraries of macOS do not survive a fork
        return
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        folder = tempfile.TemporaryDirectory(prefix="epiaudit-")  # which only this user can enter
        atexit.register(folder.cleanup)
        listener.bind(address := os.path.join(folder.name, "jobs"))
        listener.listen()
        server = subprocess.Popen(
            [sys.executable, "-P", "-m", "epiaudit.pipeline._server", str(listener.fileno())],
            stdin=subprocess.PIPE,
            pass_fds=[listener.fileno()],
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
        )
        atexit.register(server.communicate)
        os.environ[_ADDRESS] = address


def run_on_job_server(arguments: Sequence[str]) -> int | None:
    """The job's exit status, or None if no server took it."""
    if _ADDRESS not in os.environ:
        return None
    with socket.socket(socket.AF_UNIX) as connection:
        try:
            connection.connect(os.environ[_ADDRESS])
            connection.sendall(json.dumps({"folder": os.getcwd(), "arguments": arguments}).encode() + b"\n")
            if connection.recv(1) != ACCEPTED:
                return None
        except OSError:
            return None
        if status := connection.recv(1):
            return status[0]
    print("The job was killed, perhaps for lack of memory.", file=sys.stderr)
    return 1
