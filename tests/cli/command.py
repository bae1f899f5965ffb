import os
import subprocess
import sys

COMMAND = (sys.executable, "-m", "scopelab")


def process(*arguments, given=b"", **variables):
    command = [*COMMAND, *arguments]
    return subprocess.run(command, input=given, capture_output=True, env=os.environ | variables)


def in_a_shell(line, *arguments):
    """`line` has "$@" for the command with its `arguments`."""
    return subprocess.run(["sh", "-c", line, "sh", *COMMAND, *arguments], capture_output=True)
