pytest_plugins = [
    "tests.laboratory",
    "tests.browser",
    "tests.servers",
    "tests.lims",
    "tests.guards",
]
