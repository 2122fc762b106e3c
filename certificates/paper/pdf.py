"""HTML to PDF/A-3. WeasyPrint is imported only when it is needed, since that takes a second."""

import io
from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import Any

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from calibration.snapshots.running_text import unbroken
from certificates.paper import pictures
from lab.ground.errors import Refusal
from lab.web.fonts import drawn_as_boxes, with_fonts

DCC_NAME = "dcc.xml"
# Relative to the parent of `templates` and `static`, which a wheel moves together.
FOLDER = "templates/certificates/paper"
STYLESHEETS = ("static/css/formulas.css", f"{FOLDER}/paper.css", f"{FOLDER}/look.css")
VARIANT = "pdf/a-3b"


class OwnPictures:
    """WeasyPrint's URL fetcher. It has no way to the network or to other files."""

    _fail_on_errors = True  # or WeasyPrint would log the error and leave the picture out

    def __init__(self, unsaved: Mapping[str, bytes] | None = None) -> None:
        self._unsaved = unsaved

    def __call__(self, url: str) -> Any:
        from weasyprint.urls import URLFetcherResponse

        content, content_type = pictures.picture_at(url, self._unsaved)
        return URLFetcherResponse(url, content, {"Content-Type": content_type})


def render(
    html: str,
    *,
    dcc: bytes | None = None,
    unsaved: Mapping[str, bytes] | None = None,
    on_progress: Callable[[], None] = lambda: None,
) -> bytes:
    """Refuses to print a box for a character, or to leave out a picture.

    `unsaved` has pictures that are not in the file store, by their hashes. A long document calls
    `on_progress` every few seconds.
    """
    from weasyprint.urls import FatalURLFetchingError

    from certificates.paper.rendering import parts

    drawing = _Drawing(OwnPictures(unsaved))
    first, *later = parts.split(unbroken(html))
    try:
        for part in later:
            with_fonts(partial(drawing.add_part, part))
            on_progress()
        content, boxes = with_fonts(partial(drawing.finish, first, dcc))
    except FatalURLFetchingError as fatal:  # a BaseException, which would end a worker
        message = _("A picture of this document cannot be read: %(cause)s")
        raise Refusal("missing-picture", message % {"cause": fatal.__cause__}) from fatal
    if boxes:
        named = ", ".join(f"{character} (U+{ord(character):04X})" for character in boxes)
        message = _("No font on this machine can draw %(characters)s. Install one and restart.")
        raise Refusal("undrawable", message % {"characters": named})
    return content


class _Drawing:
    """One document on its way. Its methods need the lock of `with_fonts`."""

    def __init__(self, fetcher: OwnPictures) -> None:
        from certificates.paper.rendering import embedding, parts, reuse

        self._fetcher = fetcher
        self._embedded = embedding.EmbeddedFonts()
        self._later = parts.LaterPages(self._embedded)
        self._earlier_work = reuse.earlier_work

    def add_part(self, html: str, fonts: Any) -> None:
        with self._earlier_work():
            self._later.add(self._lay_out(html, fonts))

    def finish(self, html: str, dcc: bytes | None, fonts: Any) -> tuple[bytes, list[str]]:
        with self._earlier_work():
            document = self._lay_out(html + self._later.blanks(), fonts)
            self._later.fill_blanks(document)
            self._stamp_edges(document)
            document.fonts = self._embedded
            content = document.write_pdf(
                finisher=self._embedded.finish,
                pdf_variant=VARIANT,
                attachments=[_attachment(dcc)] if dcc else [],
            )
        return content, drawn_as_boxes(document)

    def _lay_out(self, html: str, fonts: Any) -> Any:
        from weasyprint import HTML

        page = HTML(string=html, url_fetcher=self._fetcher)
        page._ua_stylesheets = lambda forms: [_stylesheet(f"{FOLDER}/elements.css")]
        stylesheets = [_stylesheet(name) for name in STYLESHEETS]
        return page.render(font_config=fonts, stylesheets=stylesheets, pdf_variant=VARIANT)

    def _stamp_edges(self, document: Any) -> None:
        """No CSS can do this, since each page's strip depends on the number of pages."""
        from weasyprint import DEFAULT_OPTIONS
        from weasyprint.images import get_image_from_uri

        from certificates.paper.rendering import edge_seal

        if url := document.metadata.custom.get("edge-seal"):
            seal = get_image_from_uri({}, self._fetcher, DEFAULT_OPTIONS, url)
            edge_seal.stamp(document.pages, seal)


@cache
def _stylesheet(name: str) -> Any:
    from weasyprint import CSS

    path = settings.ASSET_DIR / name
    return CSS(string=path.read_text(encoding="utf-8"), url_fetcher=OwnPictures())


def _attachment(dcc: bytes) -> Any:
    from weasyprint import Attachment

    now = timezone.now()
    return Attachment(
        file_obj=io.BytesIO(dcc),
        url_fetcher=OwnPictures(),
        name=DCC_NAME,
        description="Digital Calibration Certificate",
        created=now,
        modified=now,
        relationship="Data",
    )
