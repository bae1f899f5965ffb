"""What the page is showing, and the link that says so. `library/links.py` writes links too."""

from js import URLSearchParams, document, scopelabSource

VIEWS = ("derivation", "scope", "steps", "drt")
TABS = ("readings", "compare", "grammar", "situation", "quiz", "train", "exercises")
OWN_GRAMMAR = "own"  # the name of a grammar that is no edit of a bundled one
_SWITCH = "set."
_MEANINGS = "scopelab.meanings"
_SHORT = 100  # characters in a link that no mail program breaks


def _number(text: str, digits: int) -> int:
    return int(text) if text.isdigit() and len(text) <= digits else 1


def _repaired(fragment: str) -> str:
    """Undo what mail programs do: break long lines, quote them, and add on punctuation."""
    joined, *lines = fragment.replace("%0D", "%0A").replace("&amp;", "&").split("%0A")
    for line in lines:
        while line[:3] in ("%20", "%3E"):
            line = line[3:]
        joined += line
    # A long link was written by a program, which spells a space as “+”.
    whole = joined.replace("%20%3E", "").replace("%20", "")
    if "&long=1" not in whole:
        return joined
    return whole.split("&end=1")[0] + "&end=1" if "&end=1" in whole else whole


class State:
    """Everything that an answer depends on. `sentence` is None until the grammar supplies one.

    The public attributes are sent as they are, and `views/request.py` says what each means.
    """

    def __init__(self, fragment: str = "") -> None:
        self.room = [800, 400]
        self.unfolds_all = False
        self.stage, self.is_revealed = 0, False
        self.read(fragment)

    def read(self, fragment: str) -> None:
        """Take everything from a link. What it lacks or gets wrong falls back to the default."""
        given = {pair[0]: pair[1] for pair in URLSearchParams.new(_repaired(fragment.lstrip("#")))}
        default = document.querySelector("#grammar [selected]").value
        self.grammar: str = given.get("grammar", default)
        self.edit: str = given.get("edit", "")
        self.switches: dict[str, str] = {
            name[len(_SWITCH) :]: value for name, value in given.items() if name.startswith(_SWITCH)
        }
        self._lent: list[str] = []
        self._by_hand: dict[str, str] = {}
        self.example, self.is_borrowed = 0, False
        self.ask(given.get("sentence"))
        self.reading = _number(given.get("reading", ""), 6)
        self.derivation = _number(given.get("derivation", ""), 15)
        self.view: str = given["view"] if given.get("view") in VIEWS else VIEWS[0]
        # A link to a sentence looks alike for everyone. Otherwise the reader's last choice holds.
        usual = "on" if "sentence" in given else scopelabSource.stored(_MEANINGS) or "off"
        self.meanings = given.get("meanings", usual) != "off"
        self.tab = given["tab"] if given.get("tab") in TABS else TABS[0]
        self.item = _number(given["item"], 6) if "item" in given else 0
        self.present = given.get("present") == "on"
        self.situation: str = given.get("situation", "").replace("|", "\n")
        self.is_cut = "long" in given and "end" not in given
        self.search = ""
        self.handout: str | None = None

    def ask(self, sentence: "str | None") -> None:
        """A new question starts at its first reading."""
        self.sentence = sentence
        self.choose(1)
        self.pages = 1
        self.over: list[list[int]] = []
        self.caret = 0
        self.against = 0
        self.answer = ""
        self.is_cut = False

    def ask_own(self, sentence: str, caret: int) -> None:
        """The user's own sentence does not have the switches that an example lent."""
        for name in self._lent:
            self.switches.pop(name, None)
            if name in self._by_hand:
                self.switches[name] = self._by_hand[name]
        self.ask(sentence)
        self._lent, self.caret, self.is_borrowed = [], caret, False

    def lend(self, names: "list[str]") -> None:
        """These switches are as they are for the sake of an example."""
        self._lent = list(set(self._lent + names))

    def set_switch(self, name: str, value: "str | None", is_lent: bool = False) -> None:
        """None is the default. What was set by hand comes back when an example is left."""
        self._lent = [other for other in self._lent if other != name]
        self.switches.pop(name, None)
        if value is None:
            self._by_hand.pop(name, None)
            return
        self.switches[name] = value
        if is_lent:
            self.lend([name])
        else:
            self._by_hand[name] = value

    def clear_switches(self) -> None:
        self.switches, self._lent, self._by_hand, self.example = {}, [], {}, 0

    def show_meanings(self, is_on: bool) -> None:
        """The choice is remembered for later visits."""
        self.meanings = is_on
        scopelabSource.stored(_MEANINGS, "on" if is_on else "off")

    def leave_exercises(self) -> None:
        """The sentence has no part in an exercise, so whoever changes it wants its readings."""
        if self.tab == "exercises":
            self.tab = "readings"

    def choose(self, reading: int) -> None:
        self.reading, self.derivation, self.step = reading, 1, 0
        self.folded: list[int] = []
        self.unfolded: list[int] = []

    def start_editing(self) -> None:
        """Another grammar's text is coming: open the Grammar tab, on its first example."""
        self.tab, self.item = "grammar", 0
        self.clear_switches()
        self.ask(None)

    def grammar_file(self) -> str:
        """The name to download the grammar under."""
        is_edited = self.edit and self.grammar != OWN_GRAMMAR
        suffix = "txt" if document.documentElement.classList.contains("calculator") else "grammar"
        return f"{self.grammar}-edited.{suffix}" if is_edited else f"{self.grammar}.{suffix}"

    def fragment(self) -> str:
        """The link, without defaults. A long one marks its end, so that a cut is noticed."""
        link = URLSearchParams.new()
        link.set("grammar", self.grammar)
        if self.sentence is not None and self.tab != "exercises":
            link.set("sentence", self.sentence)
        for name in sorted(self.switches):
            link.set(_SWITCH + name, self.switches[name])
        for name, value, default in (
            ("reading", str(self.reading), "1"),
            ("derivation", str(self.derivation), "1"),
            ("view", self.view, VIEWS[0]),
            ("meanings", "on" if self.meanings or self.tab == "exercises" else "off", "on"),
            ("tab", self.tab, TABS[0]),
            ("item", str(self.item if self.tab == "exercises" else 0), "0"),
            ("present", "on" if self.present else "off", "off"),
            ("situation", self.situation.replace("\n", "|"), ""),
            ("edit", self.edit, ""),
        ):
            if value != default:
                link.set(name, value)
        text: str = link.toString()
        if len(text) > _SHORT or self.edit:
            text = text.replace("&", "&long=1&", 1) + "&end=1"
        return "#" + text
