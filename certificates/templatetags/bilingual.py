"""The English lines of a paper. They are printed where its context has `english`."""

import re

from django import template
from django.template.base import NodeList, Parser, Token
from django.utils import translation
from django.utils.html import format_html, strip_tags
from django.utils.safestring import SafeString

register = template.Library()
# So that both languages can use one template for a list.
_PUNCTUATION = str.maketrans({"：": ": ", "；": "; ", "（": "(", "）": ") ", "～": " to "})
_ONLY_CHINESE = re.compile(r"[^A-Za-z]*[\u4e00-\u9fff][^A-Za-z]*")


@register.simple_tag(takes_context=True)
def en(context: template.Context, label: str) -> str:
    """The English of the label before it."""
    return _line(label) if context.get("english") else ""


@register.tag
def english(parser: Parser, token: Token) -> "_English":
    """Its content is rendered with English active, so declared labels come in English."""
    nodes = parser.parse(("endenglish",))
    parser.delete_first_token()
    return _English(nodes)


class _English(template.Node):
    def __init__(self, nodes: NodeList) -> None:
        self.nodelist = nodes

    def render(self, context: template.Context) -> str:
        if not context.get("english"):
            return ""
        with translation.override("en"):
            html = self.nodelist.render(context).strip()
        return _line(SafeString(html.translate(_PUNCTUATION))) if html else ""


def _line(text: str) -> str:
    """An own method's labels have no English, and are not printed twice."""
    if _ONLY_CHINESE.fullmatch(strip_tags(text)):
        return ""
    return format_html('<span class="en" lang="en">{}</span>', text)
