# Any Debian 12 will do, however bare.
ARG BASE=debian:bookworm-slim

FROM $BASE AS system
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
        fontconfig libharfbuzz-subset0 libpango-1.0-0 libpangoft2-1.0-0 passwd python3-venv \
    && apt-get clean \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home meterlab \
    && install -d -o meterlab -g meterlab -m 700 /data

FROM system AS build
# For a mirror, or a network with a certificate authority of its own.
ARG PIP_INDEX_URL
ARG PIP_CERT
ENV PIP_NO_CACHE_DIR=1 PIP_CONSTRAINT=/source/requirements.lock
COPY . /source
RUN python3 -m venv /opt/meterlab \
    && /opt/meterlab/bin/pip install /source \
    && { /opt/meterlab/bin/pip install --only-binary :all: pyaga8 || echo "Going on without pyaga8."; }

FROM system
COPY --from=build /opt/meterlab /opt/meterlab

ENV PATH=/opt/meterlab/bin:$PATH METERLAB_DATA=/data PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/meterlab
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=120s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/healthz'); exit(c.getresponse().status != 200)"]
CMD ["meterlab", "serve", "--host=0.0.0.0"]
