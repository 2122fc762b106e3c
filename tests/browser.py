"""Chromium against a live server."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from lab.models import Staff

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
# Generous, since they only bound how long a failing test takes.
PATIENCE_MS = 30_000


def find_chromium():
    """Its headless shell opens a page in a third of the time."""
    builds = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    names = (os.environ.get("CHROMIUM", ""), *builds)
    return next(filter(None, map(shutil.which, names)), None)


@pytest.fixture(scope="module")
def chromium():
    path = find_chromium()
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed.")
    expect.set_options(timeout=PATIENCE_MS)
    # Playwright runs an event loop in this thread, which Django would take for async code.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture
def visit(chromium, live_server, live_lab):
    """`visit("technician")` signs in, in a browser of its own, and gives the page.

    A script error or a Content-Security-Policy violation fails the test.
    """
    contexts, faults = [], []

    def note_violation(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def sign_in(username, *, language="zh-hans", width=1280, height=800):
        context = chromium.new_context(
            base_url=live_server.url, viewport={"width": width, "height": height}
        )
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        session = live_lab.client(Staff.objects.get(username=username)).cookies
        cookies = {name: one.value for name, one in session.items()} | {"django_language": language}
        context.add_cookies(
            [{"name": name, "value": cookies[name], "url": live_server.url} for name in cookies]
        )
        context.on("weberror", lambda error: faults.append(str(error.error)))
        context.on("console", note_violation)
        page = context.new_page()
        page.goto("/")
        return page

    yield sign_in
    for context in contexts:
        context.close()
    assert faults == []
