"""Doing a worker's part in a long job, in this process."""

from lab.jobs import running


def work():
    for job in running.unattended():
        running.run(job.pk, running.claim(job.pk))


def finished(client, response):
    """The answer that a browser comes to, with or without a job on the way."""
    if response.status_code == 302 and response.url.startswith("/jobs/"):
        work()
        return client.get(response.url, follow=True)
    return response
