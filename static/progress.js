// A student's progress, in the browser's storage. `views/progress.py` gives the format.
// What the storage refuses is held here, so that nothing is lost while the page is open.
import { source } from "./source.js";

const PREFIX = "scopelab.progress.";
const refused = new Map();

export const progress = {
  revision: 0,
  get: (name) => refused.get(name) ?? source.stored(PREFIX + name),
  // An empty text deletes the record.
  set(name, text) {
    if (progress.revision++ === 0) source.persist();
    refused.delete(name);
    if (!source.stored(PREFIX + name, text) && text) refused.set(name, text);
  },
  // There may be room again by now.
  hasUnsaved() {
    for (const [name, text] of [...refused]) progress.set(name, text);
    return refused.size > 0;
  },
  all() {
    const keys = source.storedKeys().filter((key) => key.startsWith(PREFIX));
    const names = [...keys.map((key) => key.slice(PREFIX.length)), ...refused.keys()];
    return JSON.stringify(Object.fromEntries(names.map((name) => [name, progress.get(name)])));
  },
  // Calls back when another tab has changed a record.
  watch(callback) {
    addEventListener("storage", ({ key }) => {
      if (key !== null && !key.startsWith(PREFIX)) return;
      progress.revision++;
      callback();
    });
  },
};
