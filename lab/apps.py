from django.apps import AppConfig


class LabConfig(AppConfig):
    name = "lab"

    def ready(self) -> None:
        import axes.signals  # noqa: F401 (its receivers must come before ours)
        from django.contrib.auth import signals

        from lab import lockouts, sessions

        signals.user_logged_in.connect(sessions.on_sign_in)
        signals.user_logged_out.connect(sessions.on_sign_out)
        signals.user_login_failed.connect(lockouts.on_failure)
