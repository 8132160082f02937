# PostgreSQL, Redis, the service and its workers. docs/guides/team.md has the three commands that start it.
name: creamtag

x-creamtag: &creamtag
  build: .
  init: true
  restart: unless-stopped
  env_file:
    - path: .env # any CREAMTAG_ setting, but for the three that follow
      required: false
  environment:
    CREAMTAG_HOME: /data
    CREAMTAG_DATABASE_URL: postgresql://creamtag@postgres/creamtag
    CREAMTAG_REDIS_URL: redis://redis:6379/0
    PGPASSWORD: ${POSTGRES_PASSWORD:?choose a password, and put POSTGRES_PASSWORD=… in .env}
  volumes:
    - data:/data
    - backups:/backups
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_started

services:
  serve:
    <<: *creamtag
    command: [serve, --host, 0.0.0.0, --no-worker]
    ports:
      # Tokens cross plain HTTP, so other machines should come through a proxy with TLS.
      - 127.0.0.1:8000:8000

  worker:
    <<: *creamtag
    command: [worker]
    healthcheck:
      disable: true # it has no port; the service's /health counts the workers
    deploy:
      replicas: 2

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: creamtag
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password, and put POSTGRES_PASSWORD=… in .env}
    healthcheck:
      # By TCP, since the server that first creates the database answers on its socket too.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, creamtag]
      interval: 5s
      retries: 12
    volumes:
      - postgres:/var/lib/postgresql/data

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""] # it only wakes workers, and holds nothing to keep

volumes:
  backups:
  data:
  postgres:
