"""The page in Chromium, beside a bare Pyodide with the same precompiled library."""

import gzip
import shutil
import tempfile
from pathlib import Path
from statistics import median

import scopelab
from scopelab.library.public import behind
from tests.browser.visitor import DIST, serving
from tests.sentences import Speaker

_BARE = """import { loadPyodide } from "./APP/runtime/pyodide/pyodide.js";
import createPyodideModule from "./APP/runtime/pyodide/pyodide.asm.js";
import { serveParts } from "./APP/static/parts.js";
serveParts(console.error);
const indexURL = new URL("APP/runtime/pyodide/", import.meta.url).href;
(await loadPyodide({ indexURL, createPyodideModule })).runPython("1");
postMessage("");"""
_BARE_PAGE = """<script>
new Worker("bare.js", { type: "module" }).onmessage = () => (times.first = performance.now());
</script>"""
_WATCH = """globalThis.times = { tasks: [0] };
new PerformanceObserver((list) => times.tasks.push(...list.getEntries().map((one) => one.duration)))
  .observe({ type: "longtask", buffered: true });
new MutationObserver(([{ target }]) => {
  times[target.ariaBusy === "true" ? "usable" : "first"] ??= performance.now();
  if (target.ariaBusy === "false") times.answered?.();
}).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });"""
# From Enter until the figure is laid out. Then the explanations are left to finish, if wanted.
_ASK = """async ([sentences, isPatient]) => {
  const box = document.getElementById("sentence"), taken = [];
  for (const sentence of sentences) {
    const start = performance.now();
    const answered = new Promise((resolve) => (times.answered = resolve));
    box.value = sentence;
    box.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
    await answered;
    document.getElementById("figure").getBoundingClientRect();
    taken.push(performance.now() - start);
    do await new Promise((resolve) => setTimeout(resolve, isPatient ? 50 : 0));
    while (isPatient && document.body.dataset.working !== "no");
  }
  return taken;
}"""
# Each WebAssembly memory is noted as it is made or exported.
_MEMORIES = """globalThis.memories = [];
for (const name of ["instantiate", "instantiateStreaming"]) {
  const own = WebAssembly[name];
  WebAssembly[name] = async (source, imports) => {
    const made = await own(source, imports);
    const parts = [(made.instance ?? made).exports, imports?.env ?? {}];
    memories.push(...parts.map((one) => one.memory).filter(Boolean));
    return made;
  };
}
"""
_SIZE = "[...new Set(memories)].reduce((sum, one) => sum + one.buffer.byteLength, 0) / 1e6"


def figures(browser, boots=5, parses=500):
    """Each is a name, a figure, a target and a unit."""
    files = [DIST / "index.html", DIST / "offline.js", *DIST.glob("app-*/**/*.*")]
    files += DIST.glob("manual/*")
    yield (
        "page: all files with gzip, the offline copy included",
        sum(len(gzip.compress(one.read_bytes(), 6)) for one in files) / 1e6,
        8,
        "MB",
    )
    with tempfile.TemporaryDirectory() as name:
        folder = shutil.copytree(
            DIST, Path(name) / "site", ignore=shutil.ignore_patterns("scopelab.html")
        )
        [app] = folder.glob("app-*")
        (folder / "bare.js").write_text(_BARE.replace("APP", app.name))
        (folder / "bare.html").write_text(_BARE_PAGE)
        worker = app / "static" / "worker.js"
        worker.write_text(_MEMORIES + worker.read_text())
        with serving(folder) as address:
            yield from _measured(browser, address, boots, parses)


def _measured(browser, address, boots, parses):
    runs, page = {"bare.html": [], "": []}, None
    for path in ["bare.html", ""] * boots:
        page and page.context.close()
        page = browser.new_context(service_workers="block").new_page()
        page.add_init_script(_MEMORIES + _WATCH)
        page.goto(address + path + "#sentence=every+student+reviews+a+poem")
        page.wait_for_timeout(1000)
        while not page.evaluate("times.first"):
            page.wait_for_timeout(500)
        runs[path].append(page.evaluate("times"))
    bare, first = (median(one["first"] for one in own) / 1000 for own in runs.values())
    yield (
        f"page: first result ({first:.1f} s) over a bare boot ({bare:.1f} s)",
        first / bare,
        2,
        "×",
    )
    yield (
        "page: usable, over a bare boot",
        median(one["usable"] for one in runs[""]) / 1000 / bare,
        1,
        "×",
    )

    examples = [one.text for one in behind(scopelab.load("towers")).file.examples][:parses]
    yield (
        "page: a new example, from Enter to its figure (median)",
        median(page.evaluate(_ASK, [examples, True])),
        100,
        "ms",
    )
    yield (
        "page: longest task on the main thread, start included",
        max(page.evaluate("times.tasks")),
        200,
        "ms",
    )

    def megabytes():
        page.request_gc()
        return (
            page.evaluate(_SIZE)
            + page.workers[0].evaluate(_SIZE)
            + page.evaluate("performance.memory.usedJSHeapSize / 1e6")
        )

    sentences = [Speaker(seed, room=2).sentence() for seed in range(parses + parses // 5)]
    page.evaluate(_ASK, [sentences[parses:], False])
    before = megabytes()
    page.evaluate(_ASK, [sentences[:parses], False])
    yield (
        f"page: memory after {parses} more parses, over the {before:.0f} MB before",
        megabytes() / before,
        1.1,
        "×",
    )
    page.context.close()
