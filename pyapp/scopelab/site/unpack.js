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

unpack().catch(() => {
  document.getElementById("status").textContent = "This browser cannot unpack the page.";
});
