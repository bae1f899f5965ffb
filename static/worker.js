// Runs the core in Pyodide. A request is a JSON string, and so is a message to the page's Python.
const tell = (type, more, texts) => postMessage([JSON.stringify({ type, ...more }), texts]);
const runtime = (path) => new URL(`../runtime/${path}`, import.meta.url).href;

// One failure brings others after it, and the first is the cause.
let hasFailed = false;
function fail(error, url) {
  if (error) console.error(error);
  if (!hasFailed) tell("failed", {}, { url });
  hasFailed = true;
}

const fetched = (path) => fetch(runtime(path));

async function load() {
  const { serveParts } = await import(new URL("parts.js", import.meta.url).href);
  serveParts((url) => fail(null, url));
  // These arrive while Pyodide starts.
  const wheel = async (name) => [name, new Uint8Array(await (await fetched(name)).arrayBuffer())];
  const wheels = fetched("wheels.json").then(async (list) => Promise.all((await list.json()).map(wheel)));
  const course = fetched("course.json").then((response) => response.text());
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all([
    import(runtime("pyodide/pyodide.js")),
    import(runtime("pyodide/pyodide.asm.js")),
  ]);
  tell("loading", { done: 0.25 });
  const places = { indexURL: runtime("pyodide/"), packageBaseUrl: runtime("") };
  const pyodide = await loadPyodide({ ...places, createPyodideModule });
  tell("loading", { done: 0.65 });
  // Imports make many objects and no garbage, so the collector waits until they are done.
  const collector = pyodide.pyimport("gc");
  collector.disable();
  const [[, micropip], [name, core]] = await wheels;
  pyodide.unpackArchive(micropip, "wheel");
  pyodide.FS.writeFile(`/tmp/${name}`, core);
  await pyodide.pyimport("micropip").install.callKwargs(`emfs:/tmp/${name}`, { deps: false });
  tell("loading", { done: 0.9 });
  const session = pyodide.pyimport("scopelab.views.session").Session.from_json(await course);
  collector.freeze();
  collector.enable();
  return [pyodide, session];
}

// Pyodide reports some faults only by a rejection that nothing awaits.
onunhandledrejection = (event) => fail(event.reason);

try {
  const [pyodide, session] = await load();
  let hasOutlines = false;
  onmessage = async ({ data: [request, { text, upload, records, handins }] }) => {
    tell("working");
    try {
      if (!hasOutlines && ["svg", "png"].includes(JSON.parse(request).export)) {
        session.take_outlines(await (await fetched("outlines.json")).text());
        hasOutlines = true;
      }
      if (handins) {
        const files = pyodide.toPy(handins);
        session.take_handins(files);
        files.destroy();
      }
      const bytes = upload && pyodide.toPy(new Uint8Array(await upload.arrayBuffer()));
      // A synchronous call, because an asynchronous one hangs after a fatal error.
      const ask = () => JSON.parse(session.answer_json(request, text, bytes, records));
      let reply = ask();
      while (reply.lacks) {
        session.take_table(reply.lacks, await (await fetched(`${reply.lacks}.lexicon`)).text());
        reply = ask();
      }
      const { slots, file, source, changes, ...answer } = reply;
      bytes?.destroy();
      tell("answer", { answer }, { slots, file, source, records: changes });
    } catch (error) {
      fail(error);
    }
  };
  tell("ready");
} catch (error) {
  fail(error);
}
