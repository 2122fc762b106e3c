"""Which migrations a database has had, and the models that go with them."""

from collections.abc import Iterable
from functools import cache

from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

APPS = ("lab", "calibration", "certificates")

Migration = tuple[str, str]  # app and name


def applied() -> list[Migration]:
    done = MigrationRecorder(connection).applied_migrations()
    return sorted(migration for migration in done if migration[0] in APPS)


def unknown(migrations: Iterable[Migration]) -> list[str]:
    """Those that this version of meterlab does not have."""
    known = MigrationLoader(None).graph.nodes
    return [".".join(migration) for migration in migrations if migration not in known]


def is_current() -> bool:
    executor = MigrationExecutor(connection)
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


def models_at(migrations: list[Migration]) -> list[type[Model]]:
    """Every table's model as those migrations leave it, many-to-many links included."""
    return list(_models_at(tuple(migrations))) if migrations else []


@cache  # building them is slow, and a restore asks three times
def _models_at(migrations: tuple[Migration, ...]) -> list[type[Model]]:
    state = MigrationLoader(None).project_state(list(migrations))
    models = state.apps.get_models(include_auto_created=True)
    return sorted(
        (model for model in models if model._meta.app_label in APPS and not model._meta.proxy),
        key=lambda model: model._meta.label_lower,
    )


def migrate_to(migrations: list[Migration]) -> None:
    """From no tables. Unlike the `migrate` command, it installs no triggers."""
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    # Given an earlier migration after a later one, the executor would plan a step back.
    latest = [m for m in migrations if not graph.node_map[m].children & set(migrations)]
    executor.migrate(list(latest))


def drop_tables() -> None:
    with connection.schema_editor() as editor:
        for model in models_at(applied()):
            if not model._meta.auto_created:  # a link table goes with its model
                editor.delete_model(model)
        recorder = MigrationRecorder(connection)
        for app, name in applied():
            recorder.record_unapplied(app, name)
