# See docs/deployment.md. Put POSTGRES_PASSWORD, and any METERLAB_ settings, into .env.
name: meterlab

x-meterlab: &meterlab
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  env_file:
    - path: .env
      required: false
  environment:
    METERLAB_DATA: /data
    CELERY_BROKER_URL: redis://redis:6379/0
    DATABASE_URL: postgres://meterlab@postgres:5432/meterlab
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
  volumes:
    - data:/data # issued files and keys

x-background: &background
  <<: *meterlab
  depends_on:
    web: # which migrates the database
      condition: service_healthy
  healthcheck:
    test: [CMD-SHELL, find /tmp/alive -mmin -2 | grep -q .]
    interval: 30s
    start_period: 60s

services:
  web:
    <<: *meterlab
    command: [meterlab, serve, --host=0.0.0.0, --workers=0]
    ports:
      - ${METERLAB_PUBLISH:-127.0.0.1:8000}:8000
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_healthy
    # Its health check is the image's own, on /healthz.

  worker:
    <<: *background
    command: [meterlab, worker, --processes=2, --heartbeat=/tmp/alive]
    stop_grace_period: 30s

  scheduler:
    <<: *background
    command: [meterlab, scheduler, --heartbeat=/tmp/alive]

  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: meterlab
      POSTGRES_DB: meterlab
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=meterlab]
      interval: 5s
      start_period: 60s

  redis:
    image: redis:7-bookworm
    restart: unless-stopped
    # It keeps nothing: the database knows what is still to be done.
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  data:
  database:
