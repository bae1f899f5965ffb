"""Three rules of readability that no linter has. To check only some files or folders:

python tests/test_style.py pyapp/page pyapp/scopelab/logic/terms.py
"""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

SOURCE = Path(__file__).parent.parent / "pyapp"
BOOLEAN_FUNCTIONS = ("bool", "any", "all", "isinstance")
BOOLEAN_PREFIXES = ("is_", "has_")
# These are public. They have an underscore only so as not to clash with a field.
NAMED_TUPLE_MEMBERS = ("_replace", "_asdict", "_fields", "_make")
VAGUE_NAMES = ("one", "own")


def is_boolean(node):
    """Whether that is evident without knowing any types."""
    match node:
        case ast.Compare() | ast.UnaryOp(op=ast.Not()):
            return True
        case ast.BoolOp(values=values):
            return is_boolean(values[-1])
        case ast.Call(func=ast.Name(id=name)) if name in BOOLEAN_FUNCTIONS:
            return True
        case ast.Call(func=function):
            return is_boolean(function)
        case ast.Name(id=name) | ast.Attribute(attr=name):
            return name.lstrip("_").startswith(BOOLEAN_PREFIXES)
    return False


def is_private(name):
    return name.startswith("_") and not name.endswith("__") and name not in NAMED_TUPLE_MEMBERS


def is_self(node):
    return ast.unparse(node) in ("self", "cls", "super()")


def members_of(class_):
    """What its body defines, and what its methods set on `self`."""
    members = set()
    for statement in class_.body:
        match statement:
            case ast.FunctionDef(name=name) | ast.AsyncFunctionDef(name=name):
                members.add(name)
            case ast.AnnAssign(target=ast.Name(id=name)) | ast.Assign(targets=[ast.Name(id=name)]):
                members.add(name)
    for node in ast.walk(class_):
        match node:
            case ast.Attribute(value=owner, attr=name, ctx=ast.Store()) if is_self(owner):
                members.add(name)
    return members


def fault_of(node, members):
    """What is wrong with `node` itself, if anything. `members` are those of enclosing classes."""
    match node:
        case (
            ast.BinOp(left=left, op=ast.Mult(), right=right)
            | ast.AugAssign(target=left, op=ast.Mult(), value=right)
        ) if is_boolean(left) or is_boolean(right):
            return "multiplies by a boolean; write a condition"
        case ast.Attribute(value=owner, attr=name) if is_private(name):
            if not is_self(owner) and name not in members:
                return f"reaches into another object's {name}"
        case (
            ast.Name(id=name, ctx=ast.Store())
            | ast.arg(arg=name)
            | ast.ExceptHandler(name=name)
            | ast.MatchAs(name=name)
            | ast.MatchStar(name=name)
        ) if name in VAGUE_NAMES:
            return f"calls a variable “{name}”; say what it is"
    return None


def faults_in(text):
    """The line and the message of each fault."""
    module = ast.parse(text)
    # A class that is private to a module has no secrets from that module.
    classes = [node for node in module.body if isinstance(node, ast.ClassDef)]
    shared = set().union(*[members_of(class_) for class_ in classes if is_private(class_.name)])
    faults, pending = set(), [(module, shared)]
    while pending:
        node, members = pending.pop()
        if isinstance(node, ast.ClassDef):
            members = members | members_of(node)
        if message := fault_of(node, members):
            faults.add((node.lineno, message))
        pending += [(child, members) for child in ast.iter_child_nodes(node)]
    return sorted(faults)


def report(path):
    """A line for each fault in a file, or in the files under a folder."""
    files = sorted(path.rglob("*.py")) if path.is_dir() else [path]
    return [
        f"{file}:{line}: {message}"
        for file in files
        for line, message in faults_in(file.read_text("utf-8"))
    ]


def test_the_source_keeps_the_rules():
    faults = report(SOURCE)
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    ("code", "complaint"),
    [
        ("[label] * bool(count)", "boolean"),
        ("(size > 1) * 's'", "boolean"),
        ("'not ' * (not holds)", "boolean"),
        ("[note] * any(links)", "boolean"),
        ("[note] * all(links)", "boolean"),
        ("[term] * isinstance(term, App)", "boolean"),
        ("height * is_below", "boolean"),
        ("tabs * theory.has_scope", "boolean"),
        ("tabs * self._is_open", "boolean"),
        ("'!' * budget.is_spent()", "boolean"),
        ("'s' * (words and size > 1)", "boolean"),
        ("width *= is_shown", "boolean"),
        ("reading._meaning", "_meaning"),
        ("self.reading._meaning = None", "_meaning"),
        ("class Page:\n  def show(self, reading): reading._meaning = self._meaning", "_meaning"),
        ("class Reading: _meaning = None\nreading._meaning", "_meaning"),
        ("[one.name for one in symbols]", "“one”"),
        ("first, own = pair", "“own”"),
        ("sorted(parts, key=lambda one: one.size)", "“one”"),
        ("def merge(own): pass", "“own”"),
    ],
)
def test_a_planted_fault_is_caught_on_its_line(code, complaint):
    [(line, message)] = faults_in(code)
    assert line == len(code.splitlines())
    assert complaint in message


@pytest.mark.parametrize(
    "code",
    [
        "'─' * width + ' ' * (indent or 1) + '.' * (2 if is_wide else 1)",
        "self._budget, cls._cache, super()._spend()",
        "run._replace(text=''), run._asdict(), Run._fields, Run._make(row), ranks.__getitem__",
        "class Budget:\n  def __init__(self): self._end = 0\n  def copy(self, part): part._end = 1",
        "class Term:\n  _key: str\n  def equals(self, term): return term._key",
        "one_line = owner = 'own'",
    ],
)
def test_sound_code_passes(code):
    assert faults_in(code) == []


def test_the_command_names_the_file_and_the_line(tmp_path):
    planted = tmp_path / "planted.py"
    planted.write_text("labels = []\nlabels += ['count'] * is_telling\n")
    run = subprocess.run([sys.executable, __file__, tmp_path], capture_output=True, check=False)
    assert run.returncode == 1
    assert run.stdout.decode().startswith(f"{planted}:2: multiplies")


if __name__ == "__main__":
    lines = [line for path in sys.argv[1:] or [SOURCE] for line in report(Path(path))]
    print("\n".join(lines) or "No faults.")
    sys.exit(1 if lines else 0)
