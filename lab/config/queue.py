"""Settings of Celery."""
