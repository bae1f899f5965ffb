"""Standard input and output, as shells and other programs leave them."""

import io
import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from tests.cli.command import COMMAND, in_a_shell, process

PARSE = ("parse", "towers", "Ada sings")


class Trickle(io.BytesIO):
    """A slow pipe: CR and LF, and the halves of a character, arrive apart."""

    def read1(self, size):
        return super().read1(1)


@pytest.fixture(params=[io.BytesIO, Trickle])
def piped(request, run, monkeypatch):
    def piped(data, *command):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(request.param(data)))
        status, out, error = run(*command or ("parse", "towers"), "-", "--json")
        return status, [json.loads(line)["input"] for line in out.splitlines()], error

    return piped


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_each_line_has_its_json_and_blank_ones_are_no_failures(piped, end, encoding):
    lines = ["Zoë sings", "", " \t", "Ada swims"]
    assert piped("".join(line + end for line in lines).encode(encoding)) == (0, lines, "")


def test_compare_takes_blank_lines_likewise(piped):
    assert piped(b"\nJohn runs\r", "compare") == (0, ["", "John runs"], "")


def test_an_empty_argument_is_still_a_failure(run):
    assert run("parse", "towers", "")[0] == 1


def test_a_code_page_is_read_with_one_warning_that_names_the_line(piped):
    status, lines, error = piped("Ada sings\nZoë sings\nChloé sings".encode("cp1252"))
    assert (status, lines) == (0, ["Ada sings", "Zoë sings", "Chloé sings"])
    assert error.count("warning") == 1
    assert "line 2 of standard input is not UTF-8" in error


def test_so_is_an_argument_in_one():
    done = process("parse", "towers", "Zoë sings".encode("cp1252"), PYTHONUTF8="1")
    assert "sing(zoë)" in done.stdout.decode()
    assert b"Windows-1252" in done.stderr


def test_an_endless_line_is_not_kept():
    done = process("parse", "towers", "-", "--json", given=b"x" * 20_000_000 + b"\nAda sings")
    first, second = map(json.loads, done.stdout.splitlines())
    assert (first["problem"]["kind"], second["problem"]) == ("limit", None)
    assert len(first["input"]) < 1_000_000


@pytest.mark.parametrize(
    ("line", "arguments", "message"),
    [
        ('"$@" > /dev/full', PARSE, "write to standard output: No space left on device"),
        ('"$@" > /dev/full', ("grammars",), "write to standard output: No space left on device"),
        ('"$@" >&-', PARSE, "write to standard output: it is closed"),
        ('"$@" <&-', ("parse", "towers", "-"), "read standard input: it is closed"),
        ('"$@" 0> /dev/null', ("compare", "-"), "read standard input: Bad file descriptor"),
    ],
)
def test_a_stream_that_fails_is_named(line, arguments, message):
    done = in_a_shell(line, *arguments)
    assert (done.returncode, done.stderr.decode()) == (2, f"scopelab: cannot {message}\n")


@pytest.mark.parametrize("line", ['"$@" 2>&-', '"$@" 2> /dev/full'])
def test_a_message_with_nowhere_to_go_keeps_its_status_and_stays_out_of_the_results(line):
    done = in_a_shell(line, "parse", "tower", "Ada sings")
    assert (done.returncode, done.stdout) == (2, b"")


def test_a_reader_that_leaves_early_is_no_fault():
    with subprocess.Popen(
        [*COMMAND, *PARSE], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as command:
        command.stdout.close()
        assert (command.stderr.read(), command.wait()) == (b"", 0)


INTERRUPTED = """
import sys
class Finder:
    def find_spec(self, name, *_):
        if name.startswith("scopelab.") and name != "scopelab.cli":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Finder())
from scopelab.cli import main
sys.exit(main(["grammars"]))
"""


def test_ctrl_c_is_quiet_from_the_first_import_on():
    done = subprocess.run([sys.executable, "-c", INTERRUPTED], capture_output=True)
    assert (done.returncode, done.stderr) == (130, b"")


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_exports_are_not_respelt_for_the_console(encoding):
    def export(format):
        sentence = "Zoë admires every student"
        return process("parse", "towers", sentence, "--format", format, PYTHONIOENCODING=encoding)

    text = "".join(ElementTree.fromstring(export("svg").stdout).itertext())
    assert {"ë", "∀", "→"} <= set(text)
    assert "admire(zoë,x)" in export("nltk").stdout.decode()
    assert "Zoë" in export("latex").stdout.decode()
