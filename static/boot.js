// Starts the worker while PyScript is still loading, and lends it to the page's Python.
// Markup, files and a grammar's text stay on this side, because MicroPython's heap is small.
import { lengthened, link, shortened } from "./link.js";
import { serveParts } from "./parts.js";
import { pile } from "./pile.js";
import { pointing } from "./pointing.js";
import { progress } from "./progress.js";
import { source } from "./source.js";

// A host's own security policy may bar the script in the page that names missing files.
globalThis.scopelabFailure ??= {
  report: (url) => giveUp(`${url ?? "A part of the page"} did not load. Reload to try again.`),
  started() {},
  isPending: () => false,
};

let worker;
let listener;
let texts = {};
let attached;
let failedUrl;
let pileSent;
const early = [];
const shown = new WeakMap();

function deliver(json, newTexts) {
  const message = shortened(json);
  if (json.startsWith('{"type":"failed"')) failedUrl = newTexts?.url;
  else texts = newTexts ?? texts;
  if (listener) listener(message);
  else early.push(message);
}

function start() {
  worker?.terminate();
  pileSent = 0;
  const current = (worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
  current.onmessage = (event) => current === worker && deliver(...event.data);
  current.onerror = () => current === worker && deliver('{"type":"failed"}');
}

function giveUp(reason) {
  document.getElementById("progress").hidden = true;
  document.getElementById("status").textContent = reason;
}

async function asPng(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  // Three times the size suits print. Browsers refuse a canvas that is too large.
  const { width, height } = image;
  const scale = Math.min(3, 16000 / Math.max(width, height), 4000 / Math.sqrt(width * height));
  const canvas = new OffscreenCanvas(width * scale, height * scale);
  const pen = canvas.getContext("2d");
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

async function save(name, text = texts.file) {
  const anchor = document.createElement("a");
  const content = name.endsWith(".zip") ? Uint8Array.from(atob(text), (char) => char.charCodeAt(0)) : text;
  anchor.href = URL.createObjectURL(name.endsWith(".png") ? await asPng(text) : new Blob([content]));
  anchor.download = name;
  anchor.click();
  // Safari starts the download a little later.
  setTimeout(URL.revokeObjectURL, 60_000, anchor.href);
}

function send(request, withText, withFile) {
  const parts = { text: withText ? source.text() : undefined, upload: withFile ? attached : undefined };
  if (!JSON.parse(request).more) parts.records = progress.all();
  if (pileSent !== pile.version) parts.handins = pile.files();
  pileSent = pile.version;
  worker.postMessage([lengthened(request), parts]);
}

globalThis.scopelabLink = link;
globalThis.scopelabPile = pile;
globalThis.scopelabPointing = pointing;
globalThis.scopelabProgress = progress;
globalThis.scopelabSource = source;
globalThis.scopelabWorker = {
  start,
  attach: (file) => void (attached = file),
  attachDrafts: (json, hasUnsaved) => void (attached = new Blob([source.drafts(json, hasUnsaved)])),
  hasLostAFile: () => failedUrl !== undefined,
  explainFailure: () => void scopelabFailure.report(failedUrl, { canRestart: true }),
  send,
  listen(callback) {
    listener = callback;
    early.splice(0).forEach((message) => callback(message));
  },
  fillSlots() {
    for (const [name, html] of Object.entries(texts.slots)) {
      const slot = document.getElementById(name);
      if (shown.get(slot) !== html) shown.set(slot, (slot.innerHTML = html));
    }
  },
  takeSource: () => texts.source !== undefined && (source.set(texts.source), true),
  keepProgress: () => Object.entries(texts.records ?? {}).forEach((record) => progress.set(...record)),
  hasFile: () => texts.file !== undefined,
  save: (name) => save(name),
  saveSource: (name) => save(name, source.text()),
  copy: async () => navigator.clipboard.writeText(texts.file),
};

if (typeof WebAssembly === "undefined") {
  giveUp("This browser has no WebAssembly, so only this worked example can be shown.");
} else {
  const broken = () => listener || scopelabFailure.report();
  addEventListener("unhandledrejection", broken);
  serveParts(scopelabFailure.report);
  start();
  import("../runtime/pyscript/core.js").catch(broken);
}
