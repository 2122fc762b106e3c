pytest_plugins = ["tests.laboratory", "tests.browser", "tests.servers"]
