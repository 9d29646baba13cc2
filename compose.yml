# One web process and two workers on Redis. Put the App's credentials in .env, then: docker compose up --build
x-docsteward: &docsteward
  build: .
  env_file: .env
  environment:
    REDIS_URL: redis://redis:6379
    HOST: 0.0.0.0
    PORT: "3000"
  depends_on:
    redis:
      condition: service_healthy
  restart: unless-stopped
  # Running jobs get 25 seconds to end.
  stop_grace_period: 30s

services:
  web:
    <<: *docsteward
    command: [serve, --role, web]
    # For a reverse proxy on this machine, which adds TLS and forwards only the webhook's path.
    ports: ["127.0.0.1:3000:3000"]

  worker:
    <<: *docsteward
    command: [serve, --role, worker]
    deploy:
      replicas: 2

  redis:
    image: redis:7
    # A job is on disk before its delivery is answered, and is never evicted.
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep PONG]
      interval: 5s
    restart: unless-stopped
    volumes: ["redis:/data"]

volumes:
  redis:
