// Finds what has a tip. A figure has thousands of parts, too many to hand to MicroPython one by one.
const range = document.createRange();

// Safari gives a tspan the box of its whole line, but measures a range rightly.
function boxOf(symbol) {
  if (symbol.localName !== "tspan") return symbol.getBoundingClientRect();
  range.selectNodeContents(symbol);
  return range.getBoundingClientRect();
}

const distance = ({ left, right, top, bottom }, x, y) =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));

// A figure's text lets the pointer through to the step behind it, so it is found by its place.
function symbolAt({ target, clientX: x, clientY: y }, reach) {
  const figure = target.closest?.("svg");
  if (!figure) return target.closest?.("[data-tip]") ?? null;
  let [nearest, least] = [null, reach];
  for (const mark of figure.querySelectorAll("text, path[data-tip]")) {
    if (distance(mark.getBoundingClientRect(), x, y) > reach) continue;
    for (const symbol of mark.dataset.tip ? [mark] : mark.querySelectorAll("[data-tip]")) {
      // A line is thin, and the box of the text beside it may reach over it.
      const far = distance(boxOf(symbol), x, y) - (symbol === mark ? 1.5 : 0);
      if (far < least) [nearest, least] = [symbol, far];
    }
  }
  return nearest;
}

// One element for each different tip that is on show, in the order of the `places`.
function symbolsIn(places) {
  const all = places.split(",").flatMap((place) => [...document.querySelectorAll(`${place} [data-tip]`)]);
  const shown = all.filter((symbol) => (symbol.closest("svg") ?? symbol).getClientRects().length);
  return [...new Map(shown.map((symbol) => [symbol.dataset.term + symbol.dataset.tip, symbol])).values()];
}

export const pointing = { boxOf, distance, symbolAt, symbolsIn };
