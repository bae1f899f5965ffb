// Makes `fetch` find the site's files under the names that every host serves. The runtimes ask for
// x.wasm, and are given wasm-x.bin, unpacked and with its type. See scopelab/site/hosting.py.
const app = new URL("..", import.meta.url).href;
const TYPES = { wasm: "application/wasm", json: "application/json" };
const PATIENCE = 30_000; // with not one byte arriving

export function serveParts(onFailure) {
  const own = globalThis.fetch;

  async function part(url, type) {
    const silence = new AbortController();
    let timer;
    const wait = () => (clearTimeout(timer), (timer = setTimeout(() => silence.abort(), PATIENCE)));

    // The bytes are passed on as they come, so that WebAssembly is compiled meanwhile.
    async function start(stream) {
      try {
        wait();
        const response = await own(url, { signal: silence.signal });
        if (!response.ok) throw new Error(`status ${response.status}`);
        const reader = response.body.pipeThrough(new DecompressionStream("gzip")).getReader();
        for (let chunk; !(chunk = await reader.read()).done; wait()) stream.enqueue(chunk.value);
        stream.close();
      } catch (error) {
        // The stream is left open: the runtimes have no good answer to a failure, and we have.
        console.error(url, error);
        onFailure(url);
      } finally {
        clearTimeout(timer);
      }
    }
    const body = new ReadableStream({ start: (stream) => void start(stream) });
    return new Response(body, { headers: { "Content-Type": type } });
  }

  globalThis.fetch = (wanted, options) => {
    const url = new URL(wanted.url ?? wanted, location.href).href;
    const [, folder, stem, suffix] = url.match(/^(.*\/)([^/?]*)\.(\w+)(?:\?.*)?$/) ?? [];
    if (!url.startsWith(app) || [undefined, "js", "css", "html", "bin"].includes(suffix)) {
      return own(wanted, options);
    }
    return part(`${folder}${suffix}-${stem}.bin`, TYPES[suffix] ?? "text/plain");
  };
}
