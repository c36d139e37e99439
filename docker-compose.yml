# Redis, the gateway and the five services. Put REDIS_PASSWORD and TUNDA_API_KEYS in a file named .env, then:
#   docker compose up --detach --scale resistance=3

x-environment: &environment
  TUNDA_REDIS_URL: redis://:${REDIS_PASSWORD:?Set REDIS_PASSWORD, in letters and digits}@redis:6379/0
  TUNDA_RESULTS_URL: /data/results
  TUNDA_CATALOGUE_DIR: /catalogue
  TUNDA_LOG_LEVEL: ${TUNDA_LOG_LEVEL:-}
  TUNDA_TASK_TIME_LIMIT_S: ${TUNDA_TASK_TIME_LIMIT_S:-}
  TUNDA_MAX_ATTEMPTS: ${TUNDA_MAX_ATTEMPTS:-}
  TUNDA_MAX_TRIANGLES: ${TUNDA_MAX_TRIANGLES:-}
  TUNDA_MAX_UNPACKED_MB: ${TUNDA_MAX_UNPACKED_MB:-}

x-tunda: &tunda
  build:
    context: .
    dockerfile: deploy/Dockerfile
  environment: *environment
  volumes:
    - results:/data/results
    # A folder of this machine, such as ./catalogue. Without one, an empty volume.
    - ${TUNDA_CATALOGUE_DIR:-catalogue}:/catalogue:ro
  depends_on:
    redis:
      condition: service_healthy
  restart: unless-stopped
  init: true
  read_only: true
  tmpfs:
    - /tmp
  cap_drop:
    - ALL
  security_opt:
    - no-new-privileges:true
  stop_grace_period: 30s

x-health: &health
  interval: 20s
  timeout: 10s
  retries: 3
  start_period: 30s

services:
  redis:
    image: redis:7.4-alpine
    command:
      - redis-server
      - --port
      - "6379"
      - --requirepass
      - ${REDIS_PASSWORD:?Set REDIS_PASSWORD, in letters and digits}
      - --dir
      - /data
      - --appendonly
      - "yes"
      # With everysec, a job that got its 202 can be lost.
      - --appendfsync
      - always
      - --maxmemory-policy
      - noeviction
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set REDIS_PASSWORD, in letters and digits}
    volumes:
      - broker:/data
    healthcheck:
      <<: *health
      test: ["CMD-SHELL", "redis-cli -p 6379 ping | grep -q PONG"]
      interval: 5s
    restart: unless-stopped

  gateway:
    <<: *tunda
    command: ["tunda", "gateway", "--host", "0.0.0.0", "--port", "8000"]
    environment:
      <<: *environment
      TUNDA_API_KEYS: ${TUNDA_API_KEYS:?Set TUNDA_API_KEYS to name:key,name:key}
      TUNDA_GATEWAY_PROCESSES: ${TUNDA_GATEWAY_PROCESSES:-}
      TUNDA_GATEWAY_THREADS: ${TUNDA_GATEWAY_THREADS:-}
      TUNDA_JOB_TTL_S: ${TUNDA_JOB_TTL_S:-}
      TUNDA_MAX_BODY_MB: ${TUNDA_MAX_BODY_MB:-}
      TUNDA_MAX_HULL_MB: ${TUNDA_MAX_HULL_MB:-}
      TUNDA_MAX_UPLOAD_MB: ${TUNDA_MAX_UPLOAD_MB:-}
      TUNDA_MAX_ROWS: ${TUNDA_MAX_ROWS:-}
      TUNDA_MAX_LIVE_JOBS: ${TUNDA_MAX_LIVE_JOBS:-}
      TUNDA_MAX_REQUESTS_PER_S: ${TUNDA_MAX_REQUESTS_PER_S:-}
      TUNDA_WEBHOOK_HOSTS: ${TUNDA_WEBHOOK_HOSTS:-}
      TUNDA_WEBHOOK_SECRET: ${TUNDA_WEBHOOK_SECRET:-}
    ports:
      - ${TUNDA_PUBLISH:-127.0.0.1:8000}:8000
    healthcheck:
      <<: *health
      test: ["CMD", "python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/health/live')"]

  resistance:
    <<: *tunda
    command: ["tunda", "worker", "resistance", "--concurrency", "2"]
    healthcheck:
      <<: *health
      test: ["CMD", "tunda", "check", "resistance"]

  propeller:
    <<: *tunda
    command: ["tunda", "worker", "propeller", "--concurrency", "2"]
    healthcheck:
      <<: *health
      test: ["CMD", "tunda", "check", "propeller"]

  matching:
    <<: *tunda
    command: ["tunda", "worker", "matching", "--concurrency", "2"]
    healthcheck:
      <<: *health
      test: ["CMD", "tunda", "check", "matching"]

  outfit:
    <<: *tunda
    command: ["tunda", "worker", "outfit", "--concurrency", "2"]
    healthcheck:
      <<: *health
      test: ["CMD", "tunda", "check", "outfit"]

  economics:
    <<: *tunda
    command: ["tunda", "worker", "economics", "--concurrency", "2"]
    healthcheck:
      <<: *health
      test: ["CMD", "tunda", "check", "economics"]

volumes:
  broker:
  catalogue:
  results:
