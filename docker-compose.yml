# python3 deploy/make_env.py && docker compose up --build --detach
# docs/operations.md has the rest.
name: driveline

x-container: &container
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: json-file
    options: { max-size: 10m, max-file: "3" }

x-timing: &timing
  interval: 10s
  timeout: 5s
  retries: 3
  start_period: 30s

# A setting with no value here is passed on from .env, if it is there.
x-settings: &settings
  DRIVELINE_HOST: 0.0.0.0
  DRIVELINE_NATS_URL: nats://driveline:${NATS_SUITE_PASSWORD:?run python3 deploy/make_env.py}@nats:4222
  DRIVELINE_CONNECT_TIMEOUT_S:
  DRIVELINE_DEADLINE_S:
  DRIVELINE_MAX_IN_FLIGHT:
  DRIVELINE_LOG_LEVEL:

x-process: &process
  <<: *container
  image: driveline:0.1.0
  # Built by the gateway's entry. Whatever a registry holds under this name is not ours.
  pull_policy: never
  tmpfs: [/tmp]
  mem_limit: 512m
  stop_grace_period: 30s
  depends_on:
    nats: { condition: service_healthy }

x-sizing-service: &sizing-service
  <<: *process
  environment:
    <<: *settings
    DRIVELINE_METRICS_PORT: "8080"
    DRIVELINE_REDIS_URL: redis://:${REDIS_PASSWORD:?run python3 deploy/make_env.py}@redis:6379/0
    DRIVELINE_CATALOG_DIR: /catalogs
    DRIVELINE_KEEP_ESTIMATED:
    DRIVELINE_CACHE_TTL_S:
    DRIVELINE_CACHE_TIMEOUT_S:
  volumes: ["${DRIVELINE_CATALOG_DIR:-no-catalogs}:/catalogs:ro"]
  healthcheck:
    <<: *timing
    test:
      - CMD
      - python
      - -Sc
      - &probe >-
        import http.client, sys; own = http.client.HTTPConnection("127.0.0.1", 8080);
        own.request("GET", sys.argv[1]); sys.exit(own.getresponse().status != 200)
      - /readyz

services:
  gateway:
    <<: *process
    build: { context: ., dockerfile: deploy/Dockerfile }
    command: [serve, gateway]
    environment:
      <<: *settings
      DRIVELINE_PORT: "8080"
      DRIVELINE_API_KEYS: ${DRIVELINE_API_KEYS:?run python3 deploy/make_env.py}
      DRIVELINE_CORS_ORIGINS:
      DRIVELINE_MAX_CONNECTIONS:
      DRIVELINE_JOB_RETENTION_S:
      DRIVELINE_JOB_STORE_MB:
      DRIVELINE_JOB_CONCURRENCY:
    healthcheck:
      <<: *timing
      # Not /readyz, which fails while any one service is down, though the gateway still sizes the rest.
      test: [CMD, python, -Sc, *probe, /healthz]

  bearings:
    <<: *sizing-service
    command: [serve, bearings]

  couplings:
    <<: *sizing-service
    command: [serve, couplings]

  slewing_rings:
    <<: *sizing-service
    command: [serve, slewing_rings]

  cardan_shafts:
    <<: *sizing-service
    command: [serve, cardan_shafts]

  # One fixed address for any number of gateways, which could not share a published port.
  proxy:
    <<: *container
    image: nginx:1.28.0-alpine
    user: nginx
    command: [nginx, -e, stderr, -c, /etc/driveline/nginx.conf]
    volumes: ["./deploy/nginx:/etc/driveline:ro"]
    tmpfs: [/tmp]
    ports: ["${GATEWAY_ADDRESS:-127.0.0.1:8080}:8080"]
    # It opens a connection for each request, and would run out of ports under load.
    sysctls: { net.ipv4.tcp_tw_reuse: 1 }
    mem_limit: 128m
    depends_on:
      gateway: { condition: service_healthy }
    healthcheck:
      <<: *timing
      test: [CMD, wget, -q, -Y, "off", -O, /dev/null, "http://127.0.0.1:8080/healthz"]

  nats:
    <<: *container
    image: nats:2.15.1-alpine
    command: [nats-server, --config, /etc/nats/server.conf, --addr, 0.0.0.0, --store_dir, /data, --http_port, "8222"]
    environment:
      # nats-server parses these values; the inner quotes keep one that begins with a digit a string.
      NATS_SUITE_PASSWORD: '"${NATS_SUITE_PASSWORD:?run python3 deploy/make_env.py}"'
      NATS_OUTSIDE_PASSWORD: '"${NATS_OUTSIDE_PASSWORD:?run python3 deploy/make_env.py}"'
      GOMEMLIMIT: 800MiB
    volumes: ["./deploy/nats:/etc/nats:ro", "jobs:/data"]
    ports: ["${NATS_ADDRESS:-127.0.0.1:4222}:4222"]
    mem_limit: 1g
    healthcheck:
      <<: *timing
      test: [CMD, wget, -q, -Y, "off", -O, /dev/null, "http://127.0.0.1:8222/healthz"]

  # Nothing waits for it: the services answer without a cache, and take it up when it comes.
  redis:
    <<: *container
    image: redis:7.4.5-alpine
    user: redis
    # The settings go in by standard input, as anyone on the host can read a command line.
    command:
      - sh
      - -c
      - |
        exec redis-server - <<END
        bind 0.0.0.0
        requirepass "$$REDISCLI_AUTH"
        maxmemory 256mb
        maxmemory-policy allkeys-lru
        save ""
        END
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?run python3 deploy/make_env.py}
    mem_limit: 384m
    healthcheck:
      <<: *timing
      test: [CMD-SHELL, "redis-cli -h 127.0.0.1 ping | grep -q PONG"]

  prometheus:
    <<: *container
    image: prom/prometheus:v3.5.0
    command:
      - --config.file=/etc/prometheus/prometheus.yml
      - --web.listen-address=0.0.0.0:9090
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.time=90d
      - --storage.tsdb.retention.size=4GB
    volumes: ["./deploy/prometheus:/etc/prometheus:ro", "metrics:/prometheus"]
    ports: ["${PROMETHEUS_ADDRESS:-127.0.0.1:9090}:9090"]
    mem_limit: 512m
    healthcheck:
      <<: *timing
      test: [CMD, wget, -q, -Y, "off", -O, /dev/null, "http://127.0.0.1:9090/-/ready"]

  grafana:
    <<: *container
    image: grafana/grafana:12.1.1
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_ADMIN_PASSWORD:?run python3 deploy/make_env.py}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/operations.json
      # Factory networks are often offline.
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
    volumes:
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    tmpfs: [/tmp]
    ports: ["${GRAFANA_ADDRESS:-127.0.0.1:3000}:3000"]
    mem_limit: 512m
    healthcheck:
      <<: *timing
      test: [CMD, wget, -q, -Y, "off", -O, /dev/null, "http://127.0.0.1:3000/api/health"]

volumes:
  jobs:
  metrics:
  grafana:
  # Stays empty. It stands in for DRIVELINE_CATALOG_DIR where that is not set.
  no-catalogs:
