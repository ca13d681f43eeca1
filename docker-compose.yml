# Both secrets come from the environment or from a .env file beside this one; see docs/replicas.md.
# To scale: docker compose up --detach --scale serve=3 --scale train=2
x-replica: &replica
  build: .
  restart: unless-stopped
  stop_grace_period: 1m
  depends_on:
    postgres:
      condition: service_healthy

x-settings: &settings
  SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/understudy
  SPRING_DATASOURCE_USERNAME: understudy
  SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?set it to a long random text}
  UNDERSTUDY_ADMIN_TOKEN: ${UNDERSTUDY_ADMIN_TOKEN:?set it to a long random text}

services:
  # A JVM takes a share of its container's memory, so each container needs a limit.
  serve:
    <<: *replica
    mem_limit: ${SERVE_MEMORY:-2g}
    environment:
      <<: *settings
      UNDERSTUDY_ROLE: serve

  train:
    <<: *replica
    mem_limit: ${TRAIN_MEMORY:-2g}
    environment:
      <<: *settings
      UNDERSTUDY_ROLE: train

  # The one published port. It finds the serving replicas in Docker's DNS, also those that are added later.
  proxy:
    image: nginx:1.30-alpine
    restart: unless-stopped
    ports:
      - "127.0.0.1:${SERVER_PORT:-8080}:8080"
    configs:
      - source: proxy
        target: /etc/nginx/conf.d/default.conf
    depends_on:
      serve:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    # Parallel queries use shared memory, of which Docker gives 64 MB by default.
    shm_size: 256m
    # A replica opens up to 17 connections.
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_DB: understudy
      POSTGRES_USER: understudy
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to a long random text}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the server that runs briefly during the first start answers on its socket only.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=understudy]
      interval: 5s
      timeout: 5s
      retries: 20

configs:
  proxy:
    content: |
      resolver 127.0.0.11 valid=2s ipv6=off;
      upstream replicas {
        zone replicas 64k;
        server serve:8080 resolve;
        keepalive 64;
        keepalive_timeout 50s;
      }
      server {
        listen 8080;
        # The service has its own limits, and a stream must arrive as it is written.
        client_max_body_size 0;
        client_body_timeout 2h;
        location / {
          proxy_pass http://replicas;
          proxy_http_version 1.1;
          proxy_request_buffering off;
          proxy_connect_timeout 2s;
          proxy_read_timeout 2h;
          proxy_set_header Connection "";
          proxy_set_header Host $$http_host;
        }
      }

volumes:
  database:
