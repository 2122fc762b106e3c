"""Using a page as a browser would, without starting one."""

import io

import lxml.html
import openpyxl


class Form:
    """A page's form, holding what the page filled in. It can be sent later, when it is stale."""

    def __init__(self, client, page, action=None):
        page = client.get(page) if isinstance(page, str) else page
        document = lxml.html.fromstring(page.text)
        forms = document.xpath("//main//form[@method='post']")
        [form] = [form for form in forms if form.get("action") == action]
        self.client = client
        self.address = action or page.wsgi_request.get_full_path()
        self.names = set(form.inputs.keys())
        self.values = {}
        for name, value in form.form_values():
            self.values.setdefault(name, []).append(value.removeprefix("\n"))

    def send(self, typed=None):
        """A value of None unticks a box."""
        typed = typed or {}
        assert typed.keys() <= self.names, f"Not on the page: {typed.keys() - self.names}"
        values = {name: value for name, value in (self.values | typed).items() if value is not None}
        return self.client.post(self.address, values)


def send(client, address, typed=None, *, action=None):
    return Form(client, address, action).send(typed)


def saved(response):
    """Where a form led. Fails with the page's complaints if it was refused."""
    assert response.status_code == 302, complaints(response)
    return response.url


def complaints(response):
    marked = "//*[contains(@class, 'errorlist') or contains(@class, 'notice error')]"
    return " ".join(e.text_content() for e in lxml.html.fromstring(response.text).xpath(marked))


def text_of(response, element_id=None):
    """What a person reads on the page, or in one part of it."""
    document = lxml.html.fromstring(response.text)
    part = document.get_element_by_id(element_id) if element_id else document.find(".//main")
    return " ".join(part.text_content().split())


def in_english(client):
    client.cookies["django_language"] = "en"
    return client


def sheet_of(response):
    return openpyxl.load_workbook(io.BytesIO(b"".join(response.streaming_content))).active
