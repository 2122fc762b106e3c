"""The page that lists, searches and exports records."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext

from lab.ground import searching
from lab.ground.progress import counted
from lab.ground.text import clean_text
from lab.jobs.handing_over import answer_later, has_more_than
from lab.views import sorting
from lab.views.periods import Period
from lab.web import spreadsheets

EXPORTED_AT_ONCE = 5000  # more rows are left to a worker
PAGE_SIZE = 50

M = TypeVar("M", bound=Model)


@dataclass(frozen=True)
class Column:
    """`value` is a dotted attribute or a function of the row. `style` is the cells' CSS class.

    A list sorts by a `value` that is a field. Any other column needs a `sort_key` to be sorted.
    """

    heading: Any
    value: str | Callable[[Any], Any]
    link: Callable[[Any], str] | None = None
    style: str = ""
    badge: Callable[[Any], str] | None = None
    sort_key: str = ""

    def read(self, row: Any) -> Any:
        value = attrgetter(self.value)(row) if isinstance(self.value, str) else self.value(row)
        return value() if callable(value) else value


def link_by(route: str) -> Callable[[Any], str]:
    """A column's link, for a route that takes the row's id."""
    return lambda row: reverse(route, args=[row.pk])


def own_page(row: Any) -> str:
    return row.get_absolute_url()


def table(columns: Sequence[Column], rows: Any, sort: sorting.Sort | None = None) -> dict[str, Any]:
    """What `_table.html` shows. Given the present `sort`, its headings offer the others."""
    return {
        "columns": columns,
        "headings": [_heading(column, sort) for column in columns],
        "rows": [[_cell(column, row) for column in columns] for row in rows],
    }


def _heading(column: Column, sort: sorting.Sort | None) -> dict[str, Any]:
    return {
        "text": column.heading,
        "style": column.style,
        "state": sort.state_of(column.sort_key) if sort else "",
        "sort": sort.after_click_on(column.sort_key) if sort else "",
    }


def _with_sort_key(column: Column, model: type[Model]) -> Column:
    if column.sort_key or not isinstance(column.value, str):
        return column
    return replace(column, sort_key=sorting.field_behind(model, column.value))


def _cell(column: Column, row: Any) -> dict[str, Any]:
    return {
        "value": column.read(row),
        "style": column.style,
        "href": column.link(row) if column.link else "",
        "badge": column.badge(row) if column.badge else "",
    }


def whole_number(text: str | None) -> int | None:
    """A page number or an id from a query string, or None where it is neither."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 16 else None


def named_in_query(request: HttpRequest, name: str, model: type[M]) -> M | None:
    """The record whose id the query string gives, as in `?order=7`."""
    return model._default_manager.filter(pk=whole_number(request.GET.get(name))).first()


def _page_number(request: HttpRequest) -> int:
    return whole_number(request.GET.get("page")) or 1


def paged(
    request: HttpRequest, rows: QuerySet | Sequence[Any], size: int = PAGE_SIZE
) -> tuple[list[Any], dict[str, int | None]]:
    """A page of rows and what `_pager.html` shows. Nothing is counted: that would read them all."""
    number = _page_number(request)
    found = list(rows[(number - 1) * size : number * size + 1])
    following = number + 1 if len(found) > size else None
    return found[:size], {"number": number, "previous": number - 1, "next": following}


def search_text(request: HttpRequest) -> str:
    return clean_text(request.GET.get("q", ""))[:200]


def searched(request: HttpRequest, rows: QuerySet, fields: Sequence[str]) -> QuerySet:
    text = search_text(request)
    return searching.matching(rows, fields, text) if fields and text else rows


def _sorted(
    request: HttpRequest, rows: QuerySet, columns: Sequence[Column]
) -> tuple[QuerySet, list[Column], sorting.Sort]:
    sortable = [_with_sort_key(column, rows.model) for column in columns]
    sort = sorting.asked_for(request, [column.sort_key for column in sortable])
    return sort.apply(rows), sortable, sort


def as_listed(
    request: HttpRequest,
    rows: QuerySet,
    columns: Sequence[Column],
    *,
    search: Sequence[str] = (),
    dated: str = "",
) -> QuerySet:
    """Every page of what `list_page` shows, in its order, for an export."""
    if dated:
        rows = Period(request.GET).apply(rows, dated)
    return _sorted(request, searched(request, rows, search), columns)[0]


def exported(rows: QuerySet, chunk_size: int) -> Iterator[Any]:
    """Each row, counted for a job's progress page."""
    return counted(rows.iterator(chunk_size), gettext("Writing the workbook"), rows.count())


def list_page(
    request: HttpRequest,
    rows: QuerySet,
    columns: Sequence[Column],
    *,
    title: Any,
    empty: Any,
    search: Sequence[str] = (),
    actions: Sequence[tuple[Any, str]] = (),
    template: str = "list.html",
    context: dict[str, Any] | None = None,
    dated: str = "",
) -> HttpResponseBase:
    """`empty` says what to do next; `actions` are (label, address), the main one first.

    `search` names the fields that the search box looks in, and `dated` the date to filter by.
    """
    if "export" in request.GET:
        rows = as_listed(request, rows, columns, search=search, dated=dated)
        if later := answer_later(request, title, lambda: has_more_than(EXPORTED_AT_ONCE, rows)):
            return later
        values = ([column.read(row) for column in columns] for row in exported(rows, 2000))
        content = spreadsheets.workbook([column.heading for column in columns], values)
        return spreadsheets.download(content, str(title))
    period = Period(request.GET) if dated else None
    if period:
        rows = period.apply(rows, dated)
    rows, columns, sort = _sorted(request, rows, columns)
    query = search_text(request) if search else ""
    if query:
        rows = searching.first_matching(rows, search, query, _page_number(request) * PAGE_SIZE + 1)
    page, pager = paged(request, rows)
    return render(
        request,
        template,
        {
            "title": title,
            "table": table(columns, page, sort),
            "pager": pager,
            "empty": empty,
            "searchable": bool(search),
            "query": query,
            "period": period,
            "period_label": dated and rows.model._meta.get_field(dated).verbose_name,
            "is_narrowed": bool(query or (period and period.has_changed())),
            "actions": actions,
            **(context or {}),
        },
    )
