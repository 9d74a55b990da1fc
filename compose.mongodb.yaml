# Tickoff on MongoDB: docker compose -f compose.mongodb.yaml up -d --build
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
      STORE_TYPE: MongoDb
      MONGODB_URI: 'mongodb://tickoff:${DATABASE_PASSWORD:?}@mongodb/tickoff?authSource=admin'
    volumes:
      - data:/data
      - backups:/backups
    depends_on:
      mongodb:
        condition: service_healthy

  mongodb:
    # 8.0 does not run on Linux 6.19 to 7.0.13. A volume that 8.0 made needs MONGO_VERSION=8.0.
    image: mongo:${MONGO_VERSION:-7.0}
    restart: unless-stopped
    environment:
      MONGO_INITDB_ROOT_USERNAME: tickoff
      MONGO_INITDB_ROOT_PASSWORD: ${DATABASE_PASSWORD:?}
    volumes:
      - mongodb:/data/db
    healthcheck:
      # By name, because the server that runs during the first set-up listens on loopback alone.
      test: ['CMD', 'mongosh', '--host=mongodb', '--quiet', '--eval', 'db.runCommand({ ping: 1 })']
      interval: 10s
      retries: 12

volumes:
  data:
  backups:
  mongodb:
