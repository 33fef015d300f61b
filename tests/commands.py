"""Running the installed command as a user would."""

import json
import subprocess
import sys


def epiaudit(*arguments, status=0, **options):
    command = [sys.executable, "-m", "epiaudit", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=600, **options)
    assert done.returncode == status, done.stderr
    assert "Traceback" not in done.stderr
    return done


def as_json(*arguments, **options):
    return json.loads(epiaudit(*arguments, "--json", **options).stdout)
