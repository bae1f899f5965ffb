import pytest

from tests.bench import page


@pytest.mark.further
def test_the_page_can_be_measured(browser):
    """Nothing is held to its target here."""
    figures = [figure for _, figure, _, _ in page.figures(browser, boots=1, parses=5)]
    assert len(figures) == 6
    assert min(figures[:4]) > 0
