// Names a file that did not load, says why, and offers to try again. This script is a part of the
// page itself, because any other may be the one that is missing.
(() => {
  const { app = "", files = "{}" } = document.currentScript.dataset;
  const hashes = JSON.parse(files);
  const PATIENCE = 10_000;
  const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  const element = (id) => document.getElementById(id);
  let needsReload = false;
  let isDoubt = false;
  let named;

  // What is wrong with a file, or nothing.
  async function fault(path, cache = "default") {
    const url = `${app}/${path}`;
    const silence = new AbortController();
    const timer = setTimeout(() => silence.abort(), PATIENCE);
    const response = await fetch(url, { cache, signal: silence.signal }).catch(() => null);
    clearTimeout(timer);
    if (!response) return "the host did not answer";
    response.body?.cancel();
    if (!response.ok) return `the host answered with status ${response.status}`;
    const type = response.headers.get("Content-Type") ?? "no type";
    const wanted = { js: "javascript", css: "css" }[path.split(".").pop()];
    if (wanted && !type.includes(wanted)) return `the host sent it as ${type}`;
    return fetch(url, { cache, integrity: hashes[path] }).then(
      () => "",
      () => "it is damaged or incomplete",
    );
  }

  async function culprit(paths) {
    const faults = await Promise.all(paths.map((path) => fault(path)));
    const at = faults.findIndex(Boolean);
    return at < 0 ? [] : [paths[at], faults[at]];
  }

  async function show(path, reason) {
    await parsed;
    named = path;
    const what = path ? `The file ${app}/${path}` : "A part of the page";
    element("failure").textContent = `${what} did not load${reason ? `: ${reason}` : ""}.`;
    element("retry").hidden = false;
    if (app && location.protocol === "file:") {
      element("failure").textContent = "This file needs a host. From a disk, open scopelab.html, which is beside it.";
      element("retry").hidden = true;
    }
    if (needsReload && !element("progress").hidden) {
      element("progress").hidden = true;
      element("status").textContent = "";
    }
  }

  // A browser does not say which import failed, so without a `url` each script is looked at.
  async function report(url = "", { canRestart = false, kind = /\.js$/ } = {}) {
    const own = url.split(`${app}/`)[1];
    needsReload ||= !canRestart;
    isDoubt = false;
    if (own && !own.endsWith(".js")) {
      await show(own);
      return show(own, await fault(own));
    }
    const [path, reason] = await culprit(Object.keys(hashes).filter((one) => kind.test(one)));
    return show(path ?? own, reason);
  }

  // The start is slow. If that is because a script never comes, say so.
  async function doubt() {
    const [path, reason] = await culprit(Object.keys(hashes).filter((one) => one.endsWith(".js")));
    if (path && !element("failure").textContent && !element("progress").hidden) {
      needsReload = isDoubt = true;
      await show(path, reason);
    }
  }

  function clear() {
    element("failure").textContent = "";
    element("retry").hidden = true;
    needsReload = isDoubt = false;
  }

  // Until the page's Python runs, what was typed is not in the address.
  function reload() {
    const { value, defaultValue } = element("sentence");
    const link = new URLSearchParams(location.hash.slice(1));
    if (value !== defaultValue && value !== link.get("sentence")) {
      const others = location.hash.slice(1).split("&").filter((one) => one && !one.startsWith("sentence="));
      const fragment = [`sentence=${encodeURIComponent(value)}`, ...others].join("&");
      history.replaceState(history.state, "", `#${fragment}`);
    }
    location.reload();
  }

  // A browser may have cached a damaged file, or even the answer that there is none.
  async function refresh(path) {
    const cached = await fetch(`${app}/${path}`, { cache: "only-if-cached", mode: "same-origin" }).catch(() => null);
    cached?.body?.cancel();
    if ((path === named || (cached && cached.status !== 504)) && (await fault(path))) await fault(path, "reload");
  }

  async function retry() {
    element("retry").hidden = true;
    element("failure").textContent = "Trying again…";
    await Promise.all(Object.keys(hashes).map(refresh));
    if (needsReload) return reload();
    clear();
    element("retry").click(); // now the page's Python takes it, and starts a new worker
  }

  addEventListener("error", ({ target, filename }) => {
    const isStarting = !document.getElementById("progress")?.hidden;
    if (target.matches?.("script, link[rel=stylesheet]")) report(target.src || target.href);
    else if (isStarting && filename?.includes(`${app}/`)) report(filename);
  }, true);
  document.fonts.addEventListener("loadingerror", () => report("", { kind: /woff2/ }));
  addEventListener("click", (event) => {
    if (event.target.id !== "retry" || !(needsReload || element("failure").textContent)) return;
    event.stopPropagation();
    retry();
  }, true);
  const watch = setInterval(doubt, 20_000);
  globalThis.scopelabFailure = {
    report,
    started() {
      clearInterval(watch);
      if (isDoubt || !needsReload) element("failure").textContent = "";
      if (isDoubt) clear();
    },
    isPending: () => needsReload,
  };
})();
