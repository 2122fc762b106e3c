from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate


class LabConfig(AppConfig):
    name = "lab"

    def ready(self) -> None:
        import axes.signals  # noqa: F401 (its receivers must come before ours)
        from django.contrib.auth import signals

        import lab.config.celery  # noqa: F401 (makes it the app through which tasks are sent)
        from lab.accounts import sessions, wrong_passwords
        from lab.backups import ids
        from lab.ground import searching, triggers

        pre_migrate.connect(triggers.before_migrate, sender=self)
        post_migrate.connect(triggers.after_migrate, sender=self)
        post_migrate.connect(searching.after_migrate, sender=self)
        post_migrate.connect(ids.after_migrate, sender=self)
        signals.user_logged_in.connect(sessions.on_sign_in)
        signals.user_logged_out.connect(sessions.on_sign_out)
        signals.user_login_failed.connect(wrong_passwords.on_failure)
