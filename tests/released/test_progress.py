"""A student's progress on exercises.grammar, as a browser stored it. It is never changed."""

import json
from pathlib import Path

from scopelab.views.request import Request
from scopelab.views.session import Session

HERE = Path(__file__).parent


def test_stored_progress_finds_its_items_and_its_readings():
    stored = json.loads((HERE / "progress.json").read_bytes())
    records = {key.removeprefix("scopelab.progress."): text for key, text in stored.items()}
    # With an item more, the work must be found by its question, and cannot be by its place.
    text = (HERE / "exercises.grammar").read_text("utf-8") + "exercise type: ada\n"
    session = Session({"stored": text})

    def shown(**request):
        return session.answer(Request(records=records, **request))

    assert "What is P applied to?" in shown(item=1)["slots"]["helps"]
    assert 'data-verdict="right"' in shown(item=5)["slots"]["new-fields"]
    handin = json.loads(shown(export="handin")["file"])
    assert handin["student"] == "Zoë"
    assert sorted(handin["answers"]) == ["1", "2", "4", "7", "9"]
    quiz = shown(sentence="every student reads a poem", tab="quiz")
    assert "Found 1 of 2" in quiz["slots"]["score"]
