# Two nodes behind a load balancer. docs/cluster.md says how to use this, and how far it was tried.
name: pcd-studio

x-node: &node
  image: pcd-studio
  pull_policy: never
  init: true
  restart: unless-stopped
  # The delay, the wait for requests under way, and 15 s in case Postgres is silent.
  stop_grace_period: 35s
  environment:
    DATABASE_URL: postgres://pcd:${POSTGRES_PASSWORD:?Set it in .env, in letters and digits}@postgres/pcd
    REDIS_URL: redis://redis
    PCD_PUBLIC_URL: ${PCD_PUBLIC_URL:-http://localhost:3000}
    PCD_METRICS_TOKEN: ${PCD_METRICS_TOKEN:-}
    PCD_SHUTDOWN_DELAY_SECONDS: 3
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_started }

services:
  node1:
    <<: *node
    # Both nodes must run the very same build, as a page and its scripts may come from either.
    build: .
    volumes: [node1:/data]

  node2:
    <<: *node
    volumes: [node2:/data]

  balancer:
    image: traefik:v3
    restart: unless-stopped
    command:
      - --entrypoints.web.address=:3000
      - --entrypoints.web.transport.respondingtimeouts.readtimeout=300s
      - --providers.file.filename=/etc/traefik/routes.yaml
      - --global.checknewversion=false
    configs:
      - { source: routes, target: /etc/traefik/routes.yaml }
    # It speaks plain HTTP, so only this machine may connect.
    ports: ['127.0.0.1:3000:3000']

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256m
    environment:
      POSTGRES_USER: pcd
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env, in letters and digits}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, pcd]
      interval: 2s
      retries: 30
    volumes: [postgres:/var/lib/postgresql]

  redis:
    image: redis:8
    restart: unless-stopped
    # It only passes messages on, and one of them can be a whole program.
    command: [redis-server, --save, '', --client-output-buffer-limit, pubsub 256mb 128mb 60]

configs:
  routes:
    content: |
      http:
        routers:
          studio: { rule: 'PathPrefix(`/`)', service: nodes }
        services:
          nodes:
            loadBalancer:
              servers:
                - url: http://node1:3000
                - url: http://node2:3000
              healthCheck: { path: /api/health/ready, interval: 1s, timeout: 3s }

volumes:
  node1:
  node2:
  postgres:
