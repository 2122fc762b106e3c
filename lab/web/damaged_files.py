"""The page that stands in for a stored file which cannot be trusted, whichever view read it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from lab.keeping.files import DamagedFile


class DamagedFilePage(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, DamagedFile):
            return None
        return render(request, "lab/damaged_file.html", {"refusal": error}, status=409)
