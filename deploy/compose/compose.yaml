# The controller, Mosquitto, InfluxDB and Grafana on one Linux host. In this folder of the unpacked archive:
#
#   printf 'INFLUX_PASSWORD=%s\nGRAFANA_PASSWORD=%s\n' "$(openssl rand -hex 16)" "$(openssl rand -hex 16)" > .env
#   cp ../../examples/sites/demo.yaml site.yaml    # and make it your own
#   docker compose run --rm --build controller init
#   docker compose up --detach
#
# The console is then at https://HOST:8443/, and Grafana at http://127.0.0.1:3000/ as admin.
# All use the host's network, since the controller's certificate and join codes name the addresses that it sees.
name: jonaki

x-service: &service
  network_mode: host
  restart: unless-stopped
  security_opt: [no-new-privileges:true]
  logging: {driver: local}

services:
  controller:
    <<: *service
    build: {context: ../.., dockerfile: deploy/compose/Dockerfile}
    command: --bind 0.0.0.0 --broker ssl://127.0.0.1:8883 --influx http://127.0.0.1:8086
    environment:
      JONAKI_INFLUX_TOKEN: jonaki:${INFLUX_PASSWORD:?see the first lines of compose.yaml}
    volumes:
      - data:/var/lib/jonaki
      - ./site.yaml:/etc/jonaki/site.yaml:ro

  mosquitto:
    <<: *service
    image: eclipse-mosquitto:2.0
    # The controller's user, who alone may read the keys. It restarts until the controller has written them.
    user: "1883:1883"
    init: true
    depends_on: [controller]
    entrypoint: [sh, /etc/jonaki/run-mosquitto]
    ulimits: {nofile: 16384}
    volumes:
      - data:/var/lib/jonaki:ro
      - ../mosquitto/mosquitto.conf:/etc/jonaki/mosquitto.conf:ro
      - ./run-mosquitto:/etc/jonaki/run-mosquitto:ro

  influxdb:
    <<: *service
    image: influxdb:1.8
    environment:
      INFLUXDB_BIND_ADDRESS: 127.0.0.1:8088
      INFLUXDB_HTTP_BIND_ADDRESS: 127.0.0.1:8086
      INFLUXDB_HTTP_AUTH_ENABLED: "true"
      INFLUXDB_REPORTING_DISABLED: "true"
      INFLUXDB_DB: jonaki
      INFLUXDB_ADMIN_USER: jonaki
      INFLUXDB_ADMIN_PASSWORD: ${INFLUX_PASSWORD}
    volumes: [influxdb:/var/lib/influxdb]

  grafana:
    <<: *service
    image: grafana/grafana:11.6.0
    environment:
      GF_SERVER_HTTP_ADDR: 127.0.0.1
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?see the first lines of compose.yaml}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      INFLUX_PASSWORD: ${INFLUX_PASSWORD}
    volumes:
      - grafana:/var/lib/grafana
      - ./datasource.yaml:/etc/grafana/provisioning/datasources/jonaki.yaml:ro
      - ./dashboards.yaml:/etc/grafana/provisioning/dashboards/jonaki.yaml:ro
      - ../grafana:/etc/grafana/jonaki:ro

volumes:
  data:
  influxdb:
  grafana:
