# Both secrets come from the environment or from a .env file beside this one; see docs/operating.md.
services:
  understudy:
    build: .
    restart: unless-stopped
    stop_grace_period: 1m
    ports:
      - "127.0.0.1:${SERVER_PORT:-8080}:8080"
    environment:
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/understudy
      SPRING_DATASOURCE_USERNAME: understudy
      SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?set it to a long random text}
      UNDERSTUDY_ADMIN_TOKEN: ${UNDERSTUDY_ADMIN_TOKEN:?set it to a long random text}
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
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

volumes:
  database:
