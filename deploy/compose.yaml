# PostgreSQL and two nodes. Set DB_PASSWORD, SDK_IMAGE and RUNTIME_IMAGE (see the Dockerfile), then:
#   docker compose -f deploy/compose.yaml up
# In a .env file, put a password that holds a $ in single quotes.
# Before you issue a real document, set the public address under Administration. Until then, QR codes link to the ports below.
name: integrity

# The password stays out of the connection string, where a ; or a quote would end it.
x-database: &database
  INTEGRITY_DB: Host=database;Database=integrity;Username=integrity
  PGPASSWORD: ${DB_PASSWORD:?choose a password}

x-node: &node
  build:
    context: ..
    dockerfile: deploy/Dockerfile
    args:
      SDK_IMAGE: ${SDK_IMAGE:?name a .NET 10 SDK image}
      RUNTIME_IMAGE: ${RUNTIME_IMAGE:?name an ASP.NET Core 10 runtime image}
  # The nodes share the signing key.
  volumes:
    - keys:/data
  depends_on:
    database:
      condition: service_healthy
  restart: unless-stopped
  stop_grace_period: 40s

services:
  database:
    image: postgres:15
    command: postgres -c max_connections=250 -c max_wal_size=2GB -c jit=off
    environment:
      POSTGRES_USER: integrity
      POSTGRES_PASSWORD: ${DB_PASSWORD:?choose a password}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U integrity
      interval: 2s
      retries: 60
    restart: unless-stopped

  node1:
    <<: *node
    environment:
      <<: *database
      INTEGRITY_PUBLIC_URL: http://127.0.0.1:8081
    ports:
      - 127.0.0.1:8081:8080

  node2:
    <<: *node
    environment:
      <<: *database
      INTEGRITY_PUBLIC_URL: http://127.0.0.1:8082
    ports:
      - 127.0.0.1:8082:8080

volumes:
  database:
  keys:
