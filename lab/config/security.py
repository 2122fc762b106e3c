"""Settings that decide who gets in, and what a browser may do."""

from datetime import timedelta

import environ
from csp.constants import NONE, SELF

from lab.config import hosts, variables

_env = environ.Env()
_https = _env.bool("METERLAB_HTTPS", False)
_hosts = hosts.read_hosts(_env.str("METERLAB_HOSTS", ""))

ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *[host.name for host in _hosts]]
CSRF_TRUSTED_ORIGINS = [host.origin(https=_https) for host in _hosts if host.name != "*"]

MIDDLEWARE = [
    "lab.web.middleware.bodiless_head",
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "lab.web.middleware.Sessions",
    "lab.web.middleware.chosen_language",
    "django.middleware.common.CommonMiddleware",
    "lab.web.middleware.limited_body",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "lab.web.middleware.idle_time_out",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "lab.web.middleware.viewable_pdf",
    "lab.web.damaged_files.DamagedFilePage",
    "calibration.views.wording.words_of_the_job",
    "axes.middleware.AxesMiddleware",
]

AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]

LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"

_rules = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_rules}.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {
        "NAME": f"{_rules}.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["username", "name"]},
    },
    {"NAME": f"{_rules}.CommonPasswordValidator"},
    {"NAME": f"{_rules}.NumericPasswordValidator"},
]

# Two hours, since one run at a water meter's least flow can take more than one. 0 is never.
IDLE_MINUTES = variables.count("METERLAB_IDLE_MINUTES", 120)
SESSION_EXPIRE_AT_BROWSER_CLOSE = True
# From the sign-in, since being seen does not renew the stored session. Where a night's pause
# ends a session, nobody reaches it.
SESSION_COOKIE_AGE = (14 if 0 < IDLE_MINUTES <= 8 * 60 else 365) * 24 * 3600

# By account and address together: behind a proxy, a whole laboratory may share one address.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_USERNAME_CALLABLE = "lab.accounts.wrong_passwords.attempt_key"
AXES_CLIENT_IP_CALLABLE = "lab.accounts.sessions.client_address"
AXES_LOCKOUT_CALLABLE = "lab.views.access.locked_out"
# Axes keeps the fields of a failed request, apart from these and "password".
AXES_SENSITIVE_PARAMETERS = ["username", "ip_address", "new_password", "repeated_password"]
AXES_DISABLE_ACCESS_LOG = True  # the audit trail has the sign-ins
AXES_ENABLE_ADMIN = False
AXES_VERBOSE = False

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        # The review page frames its own preview. Browsers prefer this to X-Frame-Options.
        "frame-ancestors": [SELF],
    }
}

MAX_REQUEST_MEGABYTES = 64  # a form may carry three files of 20 MB
DATA_UPLOAD_MAX_MEMORY_SIZE = 10 * 2**20  # all but its files
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if _https else None
# Only these are believed about a client's address: a false one would get round a lock-out.
PROXY_NETWORKS = hosts.read_networks(_env.str("METERLAB_PROXY", "") or "127.0.0.1,::1")
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = _https
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
