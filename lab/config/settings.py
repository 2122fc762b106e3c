"""Django's settings. What a deployment may change comes from the environment."""

import warnings

import environ
import pylopdf_fonts_zh_cn

from lab.config.api import *  # noqa: F403
from lab.config.backups import *  # noqa: F403
from lab.config.queue import *  # noqa: F403
from lab.config.security import *  # noqa: F403
from lab.ground import folders

env = environ.Env()

DATA_DIR = folders.data_folder()
ASSET_DIR = folders.asset_folder()

DEBUG = False
SECRET_KEY = env.str("METERLAB_SECRET_KEY", "") or folders.stored_secret(DATA_DIR / "secret-key")

INSTALLED_APPS = [
    "lab",
    "calibration",
    "certificates",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_filters",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

# Each lists, as `GUARDS`, what the database must refuse to change.
GUARD_MODULES = [
    "lab.keeping.guards",
    "calibration.signing.guards",
    "calibration.examining.guards",
    "calibration.own_methods.guards",
    "certificates.keeping.guards",
]

ROOT_URLCONF = "lab.config.urls"
WSGI_APPLICATION = "lab.config.wsgi.application"
AUTH_USER_MODEL = "lab.Staff"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

if env.str("DATABASE_URL", ""):
    DATABASES = {"default": env.db("DATABASE_URL")}
else:
    DATABASES = {
        "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "meterlab.sqlite3"}
    }
DATABASES["default"].update(CONN_MAX_AGE=600, CONN_HEALTH_CHECKS=True)
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    DATABASES["default"]["OPTIONS"] = {
        # A reading that was shown as saved must survive a power cut, hence FULL.
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
    }
elif DATABASES["default"]["ENGINE"] == "django.db.backends.postgresql":
    DATABASES["default"]["ENGINE"] = "lab.config.postgresql"
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 10)

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSET_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "lab.web.navigation.page_frame",
            ],
            "builtins": ["django.templatetags.i18n", "django.templatetags.static"],
        },
    }
]
FORM_RENDERER = "lab.web.forms.Renderer"

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSET_DIR / "static", ("fonts", pylopdf_fonts_zh_cn.sans_path().parent)]
# Served straight from the package, so that no installation needs `collectstatic`.
WHITENOISE_USE_FINDERS = True

LANGUAGE_CODE = "zh-hans"
LANGUAGES = [("zh-hans", "中文"), ("en", "English")]
LOCALE_PATHS = [folders.PACKAGE / "locale"]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
FORMAT_MODULE_PATH = "lab.config.formats"
TIME_ZONE = env.str("METERLAB_TIME_ZONE", "Asia/Shanghai")
USE_TZ = True

# pyHanko imports a kind of key that meterlab does not use.
warnings.filterwarnings("ignore", "DSA is deprecated")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "axes": {"level": "ERROR"},
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
