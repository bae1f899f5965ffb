// The hand-ins that a teacher has dropped or picked. They stay here, so a new worker can have them.
const files = new Map();
const isHidden = (path) => /(^|\/)(\.|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/.test(path);

// Students' files often share a name, so only the very same file is taken for a repeat.
async function add(path, file) {
  if (isHidden(path)) return;
  // One that cannot be read is still listed, with that as its fault.
  const bytes = await file?.slice(0, pile.largest + 1).arrayBuffer().catch(() => undefined);
  const content = bytes && new Uint8Array(bytes);
  const checksum = content?.reduce((sum, byte) => (Math.imul(sum, 31) + byte) | 0, 0);
  files.set(`${path} ${file?.size} ${checksum}`, [path, content]);
}

async function addEntry(entry) {
  const path = entry.fullPath.slice(1);
  if (entry.isFile) return add(path, await new Promise((done) => entry.file(done, () => done())));
  if (isHidden(`${path}/`)) return;
  // A folder gives its entries a batch at a time.
  const reader = entry.createReader();
  const next = () => new Promise((done) => reader.readEntries(done, () => done(add(path).then(() => []))));
  for (let batch; (batch = await next()).length; ) {
    for (const inner of batch) await addEntry(inner);
  }
}

export const pile = {
  largest: 2_000_000,
  version: 0,
  files: () => [...files.values()],
  async addPicked(list) {
    for (const file of [...list]) await add(file.webkitRelativePath || file.name, file);
    pile.version++;
  },
  async addDropped(transfer) {
    // What was dropped can be reached only until the first pause.
    const items = [...transfer.items].filter((item) => item.kind === "file");
    const dropped = items.map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
    for (const [entry, file] of dropped) await (entry?.isDirectory ? addEntry(entry) : add(file.name, file));
    pile.version++;
  },
  hasFolder: (transfer) => [...transfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory),
  clear() {
    files.clear();
    pile.version++;
  },
};
