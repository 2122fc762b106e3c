from django.urls import path

from calibration.views.review import calibration_page

urlpatterns = [path("calibrations/<int:pk>/entry/", calibration_page, name="entry")]
