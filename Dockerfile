FROM python:3.11-slim-bookworm AS build
COPY . /source
RUN python -m venv /opt/meterlab \
    && /opt/meterlab/bin/pip install --no-cache-dir --constraint /source/requirements.lock /source

FROM python:3.11-slim-bookworm
RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        fontconfig libharfbuzz-subset0 libpango-1.0-0 libpangoft2-1.0-0 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home meterlab \
    && install -d -o meterlab -g meterlab -m 700 /data
COPY --from=build /opt/meterlab /opt/meterlab

ENV PATH=/opt/meterlab/bin:$PATH METERLAB_DATA=/data PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/meterlab
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=120s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/healthz'); exit(c.getresponse().status != 200)"]
CMD ["meterlab", "serve", "--host=0.0.0.0"]
