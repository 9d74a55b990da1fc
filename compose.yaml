# Tickoff on SQLite: docker compose up -d --build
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
      STORE_TYPE: Sqlite
      STORE_OPTIONS: ''
    volumes:
      - data:/data
      - backups:/backups

volumes:
  data:
  backups:
