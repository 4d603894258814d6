"""A workbench in a process of its own, on a free port."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[2]
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]


@contextmanager
def started(folder, *arguments):
    """Yield its address and its process. Its temporary files and `errors.txt` are in `folder`."""
    # NiceGUI behaves otherwise where it sees a test.
    environment = {k: v for k, v in os.environ.items() if not k.startswith("PYTEST")}
    environment |= {"TMPDIR": str(folder), "PYTHONPATH": str(ROOT)}
    command = [
        sys.executable,
        "-m",
        "seismo",
        "web",
        "--port",
        "0",
        "--no-browser",
        *map(str, arguments),
    ]
    with (
        (folder / "errors.txt").open("w") as errors,
        subprocess.Popen(
            command, cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=errors, text=True
        ) as process,
    ):
        try:
            address = re.search(r"http://\S+", process.stdout.readline())
            assert address, (folder / "errors.txt").read_text()
            yield address[0], process
        finally:
            process.kill()
