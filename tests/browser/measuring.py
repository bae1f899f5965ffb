"""Measures text as the browser has drawn it."""

_SIZES = """all => all.map(text =>
    parseFloat(getComputedStyle(text).fontSize) * (text.getScreenCTM?.().a ?? 1))"""
# A line box is taller than its letters, so it may stick out a little.
_OUTSIDE = """(all, pane) => {
    const room = pane.getBoundingClientRect();
    return all.filter(text => {
        const box = text.getBoundingClientRect();
        return box.left < room.left - 1 || box.right > room.right + 1
            || box.top < room.top - 3 || box.bottom > room.bottom + 3;
    }).map(text => text.textContent);
}"""


def smallest_type(texts):
    """In pixels, after any scaling of a figure."""
    return min(texts.evaluate_all(_SIZES))


def cut_off(texts, pane):
    return texts.evaluate_all(_OUTSIDE, pane.element_handle())
