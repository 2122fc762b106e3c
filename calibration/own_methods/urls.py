from django.urls import path

from calibration.own_methods import views

urlpatterns = [
    path("", views.method_list, name="own-methods"),
    path("new/", views.new_method, name="own-method-new"),
    path("check/", views.check, name="own-method-check"),
    path("<int:pk>/", views.method_page, name="own-method"),
    path("<int:pk>/decide/", views.decide, name="own-method-decide"),
    path("<int:pk>/file/", views.export, name="own-method-file"),
]
