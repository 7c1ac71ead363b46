# The example hospital, with a container for the broker, each ward and the monitor. See docs/deploying.md.
#   npx parley broker-config examples/hospital/scenario.yaml
#   export PARLEY_USER=$(id -u):$(id -g) PARLEY_COMMAND_TOKEN=$(openssl rand -hex 16)
#   docker compose up --build

# In this form a file that is missing is an error. The short form would make a folder of its name.
x-file: &file { type: bind, read_only: true }

x-scenario: &scenario { <<: *file, source: ./examples/hospital/scenario.yaml, target: /data/scenario.yaml }

x-settings: &settings
  PARLEY_NATS_URL: nats://broker:4222
  PARLEY_CREDENTIALS: /secrets/credentials.json
  PARLEY_HEALTH: 127.0.0.1:9090

x-parley: &parley
  build: .
  # Only their owner can read the credentials.
  user: ${PARLEY_USER:?set it to the UID:GID that owns broker-secrets}
  environment: *settings
  depends_on: [broker]
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:9090/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 10s
    timeout: 5s
    start_period: 30s

services:
  broker:
    image: nats:2.14-alpine
    command: [nats-server, --config, /config/container.conf, --store_dir, /store]
    ports: ["127.0.0.1:4222:4222"]
    restart: unless-stopped
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8222/healthz"]
      interval: 10s
      timeout: 5s
      start_period: 30s
    volumes:
      # Every department's state is here. The other containers store nothing.
      - { type: volume, source: store, target: /store }
      - { <<: *file, source: ./broker/container.conf, target: /config/container.conf }
      - { <<: *file, source: ./broker-secrets/nats.conf, target: /config/nats.conf }

  monitor:
    <<: *parley
    command: [monitor, /data/scenario.yaml]
    environment:
      <<: *settings
      PARLEY_MONITOR_HOST: 0.0.0.0
      PARLEY_MONITOR_PORT: "8080"
      PARLEY_COMMAND_TOKEN: ${PARLEY_COMMAND_TOKEN:?set it to a secret of at least 16 characters}
      PARLEY_VIEW_TOKEN: ${PARLEY_VIEW_TOKEN:-}
    ports: ["127.0.0.1:8080:8080"]
    volumes:
      - *scenario
      - { <<: *file, source: ./broker-secrets/monitor.json, target: /secrets/credentials.json }

  intensive-care:
    <<: *parley
    command: [agent, /data/scenario.yaml, --id, intensive-care]
    volumes:
      - *scenario
      - { <<: *file, source: ./examples/hospital/intensive-care.yaml, target: /data/intensive-care.yaml }
      - { <<: *file, source: ./broker-secrets/agents/intensive-care.json, target: /secrets/credentials.json }

  emergency:
    <<: *parley
    command: [agent, /data/scenario.yaml, --id, emergency]
    volumes:
      - *scenario
      - { <<: *file, source: ./examples/hospital/emergency.yaml, target: /data/emergency.yaml }
      - { <<: *file, source: ./broker-secrets/agents/emergency.json, target: /secrets/credentials.json }

  cardiology:
    <<: *parley
    command: [agent, /data/scenario.yaml, --id, cardiology]
    volumes:
      - *scenario
      - { <<: *file, source: ./examples/hospital/cardiology.yaml, target: /data/cardiology.yaml }
      - { <<: *file, source: ./broker-secrets/agents/cardiology.json, target: /secrets/credentials.json }

  surgery:
    <<: *parley
    command: [agent, /data/scenario.yaml, --id, surgery]
    volumes:
      - *scenario
      - { <<: *file, source: ./examples/hospital/surgery.yaml, target: /data/surgery.yaml }
      - { <<: *file, source: ./broker-secrets/agents/surgery.json, target: /secrets/credentials.json }

  geriatrics:
    <<: *parley
    command: [agent, /data/scenario.yaml, --id, geriatrics]
    volumes:
      - *scenario
      - { <<: *file, source: ./examples/hospital/geriatrics.yaml, target: /data/geriatrics.yaml }
      - { <<: *file, source: ./broker-secrets/agents/geriatrics.json, target: /secrets/credentials.json }

volumes:
  store:
