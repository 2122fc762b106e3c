from django.apps import AppConfig
from django.core.signals import request_started


class CalibrationConfig(AppConfig):
    name = "calibration"

    def ready(self) -> None:
        from celery.signals import task_prerun

        from calibration import known_methods
        from calibration.catalogue import key_labels, value_labels
        from calibration.standard_tables import kinds
        from lab.keeping.history import KEY_LABELS, VALUE_LABELS

        with known_methods.without_own_methods():
            KEY_LABELS.update(kinds.key_labels() | key_labels())
            VALUE_LABELS.update(kinds.value_labels() | value_labels())
        request_started.connect(known_methods.forget)
        task_prerun.connect(known_methods.forget)
