FROM node:24.22.3-trixie-slim AS base
WORKDIR /app

# Each install depends on the two manifests alone, so its layer outlives changes to the source.
FROM base AS manifests
COPY package.json package-lock.json ./
# `prepare` builds the source, which is not here yet.
RUN npm pkg delete scripts.prepare

FROM base AS compilers
# For the SQLite driver's install script, where it finds no prebuilt binary.
RUN apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates g++ make python3 \
  && rm -rf /var/lib/apt/lists/*

FROM compilers AS dependencies
COPY --from=manifests /app ./
RUN npm ci --omit=dev

FROM manifests AS build
# Without scripts, which would set up the test databases.
RUN npm ci --include=dev --ignore-scripts
# The build runs `todo` to fill its code cache, which takes the SQLite driver's binary.
COPY --from=dependencies /app/node_modules/better-sqlite3 node_modules/better-sqlite3
COPY tsconfig*.json ./
COPY scripts scripts
COPY src src
RUN node scripts/build.js

FROM base AS runtime
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 TODO_DATA_DIR=/data
COPY --from=dependencies /app/node_modules /app/node_modules
COPY --from=build /app/dist /app/dist
COPY package.json LICENSE /app/
RUN chmod +x /app/dist/todo.cjs \
  && ln -s /app/dist/todo.cjs /usr/local/bin/todo \
  && install -d -o node -g node -m 700 /data /backups
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=30s --timeout=10s --start-period=20s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/ready`).then(({ ok }) => process.exit(ok ? 0 : 1), () => process.exit(1))"]
CMD ["todo", "serve"]
