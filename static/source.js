// The grammar's text, and the CodeMirror editor that shows it. Its parts load when first wanted.
let text = "";
let view;
let freshState;
let marked;
let locked;
let isLocked = true;
let marks = [];

async function mount(parent, pattern, kinds, onChange) {
  const { codemirror } = await import("../runtime/pyscript/core.js");
  const [core, state, views] = await Promise.all([codemirror.core, codemirror.state, codemirror.view]);
  const { Decoration, EditorView, MatchDecorator, ViewPlugin } = views;
  const styles = kinds.split(" ").map((kind) => Decoration.mark({ class: `token-${kind}` }));
  const matcher = new MatchDecorator({
    regexp: new RegExp(pattern, "gu"),
    decoration: (match) => styles[match.slice(1).findIndex((group) => group !== undefined)],
  });
  const highlighting = ViewPlugin.define(
    (own) => ({
      decorations: matcher.createDeco(own),
      update(change) {
        this.decorations = matcher.updateDeco(change, this.decorations);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
  const underline = (doc, [line, column, length, severity, title]) => {
    const { from, to } = doc.line(Math.min(line, doc.lines));
    const start = Math.max(from, Math.min(from + column - 1, to - 1));
    const end = Math.min(start + Math.max(length, 1), doc.length);
    const mark = Decoration.mark({ class: `fault-${severity}`, attributes: { title } });
    return end > start ? [mark.range(start, end)] : [];
  };
  marked = state.StateEffect.define();
  const faults = state.StateField.define({
    create: () => Decoration.none,
    update: (old, change) =>
      change.effects.some((effect) => effect.is(marked))
        ? Decoration.set(marks.flatMap((mark) => underline(change.state.doc, mark)), true)
        : old.map(change.changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  const compartment = new state.Compartment();
  locked = () => compartment.reconfigure(EditorView.editable.of(!isLocked));
  freshState = () =>
    state.EditorState.create({
      doc: text,
      extensions: [
        core.basicSetup,
        highlighting,
        faults,
        compartment.of(EditorView.editable.of(!isLocked)),
        EditorView.contentAttributes.of({ "aria-label": "Grammar source", tabindex: "0" }),
        EditorView.updateListener.of((update) => update.docChanged && queueMicrotask(onChange)),
      ],
    });
  view = new EditorView({ state: freshState(), parent });
  view.dispatch({ effects: marked.of() });
}

export const source = {
  mount,
  text: () => (view ? view.state.doc.toString() : text),
  set(newText) {
    text = newText;
    view?.setState(freshState());
  },
  lock(value) {
    if (isLocked !== (isLocked = value)) view?.dispatch({ effects: locked() });
  },
  mark(json) {
    marks = JSON.parse(json);
    view?.dispatch({ effects: marked.of() });
  },
  before: (length) => view.state.sliceDoc(Math.max(0, view.state.selection.main.head - length), view.state.selection.main.head),
  insert(symbol, replaced) {
    if (!view || isLocked) return;
    const { from, to } = view.state.selection.main;
    const selection = { anchor: from - replaced + symbol.length };
    view.dispatch({ changes: { from: from - replaced, to, insert: symbol }, selection });
    view.focus();
  },
  goTo(line) {
    const { from } = view.state.doc.line(Math.min(line, view.state.doc.lines));
    view.dispatch({ selection: { anchor: from }, scrollIntoView: true });
    view.focus();
  },
  // Storage throws when it is full or blocked, and Python cannot catch that.
  stored(key, value) {
    try {
      if (value === undefined) return localStorage.getItem(key) ?? "";
      if (value) localStorage.setItem(key, value);
      else localStorage.removeItem(key);
      return "stored";
    } catch {
      return "";
    }
  },
  store: (key) => source.stored(key, source.text() || "\n"),
  restore: (key) => Boolean(source.stored(key)) && (source.set(source.stored(key)), true),
  // Each draft's title, time and key, with its text in place of the key. The editor's may be unsaved.
  drafts(json, hasUnsaved) {
    const stored = JSON.parse(json).map(([title, time, key]) => [title, time, source.stored(key)]);
    return JSON.stringify(hasUnsaved ? [["unsaved", "", source.text()], ...stored] : stored);
  },
  // Otherwise a browser that is short of room may clear this site's storage.
  persist: () => void navigator.storage?.persist?.().catch(() => {}),
  storedKeys() {
    try {
      return Object.keys(localStorage);
    } catch {
      return [];
    }
  },
};
