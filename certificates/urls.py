from django.urls import path

from certificates.views import check

urlpatterns = [
    path("check/<slug:token>/", check.check_page, name="check"),
]
