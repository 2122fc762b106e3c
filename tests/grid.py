"""Typing into the entry grid, as a technician does. `page` is a Playwright page."""

from playwright.sync_api import expect


def point_of(page, name):
    return page.locator(".point").filter(has=page.get_by_role("table", name=name, exact=True))


def cell(page, point, run, field):
    return point_of(page, point).locator(f'[data-run="{run}"][data-field="{field}"]')


def wait_until_saved(page):
    expect(page.locator("#save-state")).to_have_attribute("data-state", "saved")


def type_readings(page, record):
    """Type the runs of a record into the open entry page, whose points have the same names."""
    for point in record["points"]:
        section = point_of(page, point["name"])
        section.wait_for()
        for number, run in enumerate(point["runs"], start=1):
            if section.locator("tbody tr").count() < number:
                section.locator(".actions button").first.click()
            for field, value in run.items():
                text = " ".join(map(str, value)) if isinstance(value, list) else str(value)
                cell(page, point["name"], number, field).fill(text)
    page.evaluate("document.activeElement.blur()")
    wait_until_saved(page)
