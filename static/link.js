// The address bar. A long edit would fill MicroPython's heap, so it gets a short stand-in there.
const IN_LINK = /([#&]edit=\d\.)([\w-]+)/;
const IN_JSON = /("edit": ?"\d\.)([\w-]+)/;
const LONG = 4000;
const KEPT = 16;
const edits = new Map();
let count = 0;

function standIn(_, start, edit) {
  if (edit.length < LONG) return start + edit;
  const name = [...edits.keys()].find((one) => edits.get(one) === edit) ?? `_${count++}`;
  edits.delete(name);
  edits.set(name, edit);
  if (edits.size > KEPT) edits.delete(edits.keys().next().value);
  return start + name;
}

const original = (_, start, name) => start + (edits.get(name) ?? name);
const address = (fragment) => location.href.split("#")[0] + fragment.replace(IN_LINK, original);

export const shortened = (json) => json.replace(IN_JSON, standIn);
export const lengthened = (json) => json.replace(IN_JSON, original);
export const link = {
  fragment: () => location.hash.replace(IN_LINK, standIn),
  copy: (fragment) => navigator.clipboard.writeText(address(fragment)),
  remember(draft, fragment, isNew) {
    const write = (url) => history[isNew ? "pushState" : "replaceState"](draft, "", url);
    try {
      write(address(fragment));
    } catch {
      write("#"); // too long for this browser; a reload still finds the draft
    }
  },
};
