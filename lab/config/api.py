"""Settings of the REST API and its webhooks."""

import environ

from lab.config import variables

_env = environ.Env()

API_MAX_BYTES = 20 * 1024 * 1024
API_REQUESTS_PER_MINUTE = variables.count("METERLAB_API_RATE", 6000)  # for each client
# Entries are "host", for any port, or "host:port". Webhooks go nowhere else.
WEBHOOK_HOSTS = _env.list("METERLAB_WEBHOOK_HOSTS", default=[])

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["lab.api.access.BearerToken"],
    "DEFAULT_PERMISSION_CLASSES": ["lab.api.access.TokenRights"],
    "DEFAULT_THROTTLE_CLASSES": ["lab.api.access.ClientRate"],
    "DEFAULT_PARSER_CLASSES": ["lab.api.parsing.ExactJsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "lab.api.parsing.AlwaysJson",
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_FILTER_BACKENDS": ["lab.api.feeds.StrictFilters"],
    "DEFAULT_PAGINATION_CLASS": "lab.api.feeds.ChangeCursor",
    "DEFAULT_SCHEMA_CLASS": "lab.api.schema.Operation",
    "EXCEPTION_HANDLER": "lab.api.problems.answer_with_problem",
    "URL_FORMAT_OVERRIDE": None,
}

SPECTACULAR_SETTINGS = {
    "TITLE": "meterlab",
    "DESCRIPTION": (
        "Orders, readings and certificates of a flow-metrology laboratory, for a LIMS.\n\n"
        "A manager makes tokens under Settings, API clients. Figures are strings, which keep "
        "their digits; JSON numbers are taken too. Prose is English unless "
        "`Accept-Language` asks for Chinese. Review and approval are people's signatures, so "
        "they have no route."
    ),
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "DEFAULT_GENERATOR_CLASS": "calibration.api.schema.Generator",
    "POSTPROCESSING_HOOKS": [
        "drf_spectacular.hooks.postprocess_schema_enum_id_removal",
        "lab.api.schema.complete",
        "calibration.api.schema.add_records",
        "certificates.api.schema.add_webhooks",
        "lab.api.one_type.give_each_value_one_type",
    ],
}
