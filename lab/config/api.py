"""Settings of the REST API and its webhooks."""
