// Starts the page from one file. Its parts have addresses under `base`, which no request ever
// reaches: `fetch`, `import` and `Worker` are given the parts instead.
const base = "{{base}}";

// This runs in the page and in the worker.
function serve(base, files) {
  const pathOf = (url) => new URL(url.url ?? url, base).href.slice(base.length).replace(/\?.*/, "");
  globalThis.fetch = async (url) => {
    const path = pathOf(url);
    return new Response(files[path], { status: path in files ? 200 : 404 });
  };
}

// A worker has no import map, and on file:// it can only load modules from data.
function startWorker(base, files) {
  globalThis.importPart = (url) => {
    const text = new TextDecoder().decode(files[url.slice(base.length)]);
    return import(`data:text/javascript;charset=utf-8,${encodeURIComponent(text)}`);
  };
  importPart(`${base}static/worker.js`);
}

async function unpack() {
  const files = {};
  const parts = [...document.querySelectorAll("script[data-path]")].map(async (part) => {
    const packed = await fetch(`data:;base64,${part.textContent}`);
    const { path } = part.dataset;
    const stream = path.endsWith(".js") ? packed.body.pipeThrough(new DecompressionStream("gzip")) : packed.body;
    files[path] = await new Response(stream).arrayBuffer(); // WebKit's workers could not read a blob
    part.remove();
  });
  await Promise.all(parts);

  const imports = {};
  for (const path of Object.keys(files).filter((path) => path.endsWith(".js"))) {
    imports[base + path] = URL.createObjectURL(new Blob([files[path]], { type: "text/javascript" }));
  }
  const map = document.createElement("script");
  Object.assign(map, { type: "importmap", nonce: "{{nonce}}", textContent: JSON.stringify({ imports }) });
  document.head.append(map);
  serve(base, files);

  const start = `onmessage = ({ data }) => { (${serve})("${base}", data); (${startWorker})("${base}", data); }`;
  globalThis.Worker = class extends Worker {
    constructor() {
      super(`data:text/javascript,${encodeURIComponent(start)}`, { type: "module" });
      this.postMessage(files);
    }
  };
  await import(`${base}static/boot.js`);
}

// The manual is this same file, with `?manual` in its address. See manual.py for its anchors.
const file = location.href.replace(/[?#].*/, "");

function pointIntoThisFile() {
  for (const link of document.querySelectorAll('a[href^="manual/"]')) {
    const [, chapter, section] = link.getAttribute("href").match(/^manual\/(.*)\.html#?(.*)/);
    link.href = `${file}?manual#${chapter}/${section}`;
  }
}

async function showManual() {
  const packed = await fetch(`data:;base64,${document.getElementById("packed-manual").textContent}`);
  const html = await new Response(packed.body.pipeThrough(new DecompressionStream("gzip"))).text();
  const manual = new DOMParser().parseFromString(html, "text/html");
  for (const link of manual.querySelectorAll('a[href^="../index.html"]')) {
    link.href = link.getAttribute("href").replace("../index.html", () => file);
  }
  for (const style of document.querySelectorAll("style")) {
    if (!style.textContent.includes("@font-face")) style.remove();
  }
  document.head.append(...manual.querySelectorAll("style"));
  document.body.replaceChildren(...manual.body.children);
  document.title = manual.title;
  // The section was not there when the browser first looked for it.
  if (location.hash) location.replace(location.href);
}

function showPage() {
  pointIntoThisFile();
  new MutationObserver(pointIntoThisFile).observe(document.body, { childList: true, subtree: true });
  return unpack();
}

(location.search === "?manual" ? showManual() : showPage()).catch(() => {
  document.getElementById("status").textContent = "This browser cannot unpack the page.";
});
