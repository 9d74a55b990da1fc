# Tickoff on PostgreSQL: docker compose -f compose.postgres.yaml up -d --build
# DATABASE_PASSWORD, from the environment or .env, goes into a URL: use letters and digits.
services:
  tickoff:
    build: .
    init: true
    restart: unless-stopped
    ports:
      - '3000:3000'
    # Settings such as PUBLIC_URL. Those below win over them.
    env_file:
      - { path: .env, required: false }
    environment:
      HOST: 0.0.0.0
      PORT: 3000
      TODO_DATA_DIR: /data
      STORE_TYPE: Postgres
      DATABASE_URL: 'postgres://tickoff:${DATABASE_PASSWORD:?}@postgres/tickoff'
    volumes:
      - data:/data
      - backups:/backups
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: tickoff
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the server that runs during the first set-up listens on a socket alone.
      test: ['CMD', 'pg_isready', '--host=127.0.0.1', '--username=tickoff']
      interval: 5s
      retries: 12

volumes:
  data:
  backups:
  postgres:
