# TLS on the bus: docker compose -f docker-compose.yml -f deploy/nats/compose.tls.yml up --detach
# NATS_TLS_DIR holds ca.pem, server.pem and server-key.pem. The certificate names `nats`, and the host that outside
# systems ask.
x-client: &client
  environment:
    DRIVELINE_NATS_URL: tls://driveline:${NATS_SUITE_PASSWORD:?run python3 deploy/make_env.py}@nats:4222
    DRIVELINE_NATS_CA_FILE: /tls/ca.pem
  volumes: ["${NATS_TLS_DIR:?set it to the folder of the certificates}/ca.pem:/tls/ca.pem:ro"]

services:
  gateway: *client
  bearings: *client
  couplings: *client
  slewing_rings: *client
  cardan_shafts: *client
  nats:
    command:
      [nats-server, --config, /etc/nats/server-tls.conf, --addr, 0.0.0.0, --store_dir, /data, --http_port, "8222"]
    environment:
      NATS_CERT_FILE: /tls/server.pem
      NATS_KEY_FILE: /tls/server-key.pem
    volumes: ["${NATS_TLS_DIR:?set it to the folder of the certificates}:/tls:ro"]
    # To read a key that only its owner on the host may read.
    cap_add: [DAC_OVERRIDE]
