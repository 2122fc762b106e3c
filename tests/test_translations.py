"""Chinese is the default language, so an untranslated string is a fault on every user's screen."""

import re
import shutil
import subprocess
import sys

import polib
import pytest
from django.conf import settings

CATALOGUE = "zh_Hans/LC_MESSAGES/django.po"
SOURCES = ("lab", "calibration", "certificates", "uncertainty", "templates")
PLACEHOLDER = re.compile(r"%\(\w+\)[sd]")


def by_key(entries):
    return {(entry.msgctxt, entry.msgid): entry.msgstr for entry in entries}


@pytest.fixture(scope="module")
def translated():
    return by_key(polib.pofile(settings.LOCALE_PATHS[0] / CATALOGUE).translated_entries())


def test_every_string_in_the_source_has_its_chinese(translated, tmp_path):
    for name in SOURCES:
        skipped = shutil.ignore_patterns("locale", "migrations", "__pycache__")
        shutil.copytree(settings.ASSET_DIR / name, tmp_path / name, ignore=skipped)
    (tmp_path / "locale").mkdir()
    extract = [sys.executable, "-m", "django", "makemessages", "-l", "zh_Hans"]
    subprocess.run(["env", "-u", "DJANGO_SETTINGS_MODULE", *extract], cwd=tmp_path, check=True)

    in_source = by_key(polib.pofile(tmp_path / "locale" / CATALOGUE))

    assert len(in_source) > 500
    assert [msgid for context, msgid in in_source if (context, msgid) not in translated] == []


def test_a_translation_keeps_its_placeholders(translated):
    def placeholders(text):
        return set(PLACEHOLDER.findall(text))

    assert [
        msgid
        for (_context, msgid), msgstr in translated.items()
        if placeholders(msgid) != placeholders(msgstr)
    ] == []


def test_the_compiled_catalogue_is_up_to_date(translated):
    compiled = polib.mofile((settings.LOCALE_PATHS[0] / CATALOGUE).with_suffix(".mo"))

    assert by_key(compiled) == translated, "Run `make messages`."
