"""`scopelab link`, `scopelab site` and `scopelab serve`."""

import tempfile
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from scopelab.base.errors import UsageError
from scopelab.cli.explanations import open_situation
from scopelab.exercises.loading import required_set
from scopelab.explain.models.notation import write_situation
from scopelab.grammar.files import OWN, bundled_names, open_grammar, whole_text
from scopelab.grammar.switches import settings
from scopelab.library.links import fragment, nearest
from scopelab.library.loading import load_grammar
from scopelab.site.assemble import build_site
from scopelab.site.serve import serve


def link_command(arguments: Namespace) -> int:
    grammar, switches = load_grammar(arguments.grammar), dict(arguments.set or ())
    settings(grammar.file.switches, switches)
    name, edit = grammar.name, ""
    if name not in bundled_names():
        name, edit = nearest(whole_text(open_grammar(arguments.grammar)))
    twins = grammar.parser.lexicon.twins
    situation = arguments.situation and write_situation(open_situation(arguments.situation, twins))
    tab = "situation" if situation else ""
    if arguments.item is not None:
        tab, count = "exercises", len(required_set(grammar).items)
        if not 1 <= arguments.item <= count:
            raise UsageError(f"there is no exercise {arguments.item}: the set has {count}")
    optional = {
        "reading": str(arguments.reading or ""),
        "view": arguments.view,
        "tab": tab,
        "item": str(arguments.item or ""),
        "present": "on" if arguments.present else "",
        "situation": situation,
        "edit": edit,
    }
    parameters = {"grammar": name}
    if arguments.text is not None:
        parameters["sentence"] = arguments.text
    parameters |= {f"set.{switch}": switches[switch] for switch in sorted(switches)}
    parameters |= {key: value for key, value in optional.items() if value}
    print(arguments.base.partition("#")[0] + fragment(parameters))
    return 0


def site_command(arguments: Namespace) -> int:
    build_site(Path(arguments.folder), _course(arguments.grammar or ()))
    print(f"Wrote {arguments.folder}. Any static host can serve it.")
    return 0


def serve_command(arguments: Namespace) -> int:
    with tempfile.TemporaryDirectory() as name:
        build_site(Path(name) / "site", _course(arguments.grammar or ()))
        serve(Path(name) / "site", arguments.port)
    return 0


def _course(paths: Sequence[str]) -> dict[str, str]:
    """Each grammar by the name of its file. They are checked before anything is written."""
    texts: dict[str, str] = {}
    for path in paths:
        load_grammar(path)
        if (name := Path(path).stem) in (*texts, OWN):
            raise UsageError(f"the name “{name}” is taken; rename {path}")
        texts[name] = whole_text(open_grammar(path))
    return texts
