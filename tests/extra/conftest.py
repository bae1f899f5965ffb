from tests.browser.conftest import browser, new_visitor

__all__ = ["browser", "new_visitor"]
