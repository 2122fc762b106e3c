from django.apps import AppConfig


class CalibrationConfig(AppConfig):
    name = "calibration"

    def ready(self) -> None:
        from calibration.catalogue import key_labels
        from lab.history import KEY_LABELS

        KEY_LABELS.update(key_labels())
