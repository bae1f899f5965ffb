"""What index.html runs. Compiling takes a while, so the browser gets a turn after each module."""

import asyncio

# Each comes after the large modules that it imports.
_MODULES = (
    "drafts", "engine", "asking", "viewer", "controls", "editor", "exercises", "files",
    "folding", "handout", "presenter", "readings", "typist", "tips", "app",
)  # fmt: skip


async def start() -> None:
    for name in _MODULES:
        await asyncio.sleep(0.001)
        __import__(f"page.{name}")
    from page.app import App

    await asyncio.sleep(0.001)
    App().start()


asyncio.create_task(start())  # noqa: RUF006 (the loop keeps it)
