import shutil
import socket
import subprocess
import time
from contextlib import contextmanager, suppress


def program(name):
    found = shutil.which(name) or shutil.which(name, path="/usr/sbin")
    assert found, f"{name} must be on PATH; docs/development.md lists the packages"
    return found


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def running(port, *command, **options):
    """A server of our own on loopback, for as long as the block lasts."""
    with subprocess.Popen(command, **options) as server:
        try:
            for _ in range(300):
                assert server.poll() is None, f"{command[0]} has ended"
                with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}/"
        finally:
            server.terminate()
