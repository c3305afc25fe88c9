# Build from the repository's root:
#   docker build -f deploy/Dockerfile --build-arg SDK_IMAGE=... --build-arg RUNTIME_IMAGE=... -t integrity .
# SDK_IMAGE is a .NET 10 SDK image, and RUNTIME_IMAGE an ASP.NET Core 10 runtime image with tzdata, from a registry that you trust.
ARG SDK_IMAGE
ARG RUNTIME_IMAGE

FROM ${SDK_IMAGE} AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Integrity.Host -c Release -o /app -p:RunAnalyzers=false \
    --use-current-runtime --no-self-contained -p:PublishReadyToRun=true

FROM ${RUNTIME_IMAGE}
COPY --from=build /app /app
RUN install -d -o 1654 -g 1654 -m 700 /data
USER 1654

# The image holds no database server: set INTEGRITY_DB. /data keeps the signing key.
ENV INTEGRITY_DATA=/data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["dotnet", "/app/integrity.dll"]
CMD ["serve", "--urls", "http://0.0.0.0:8080"]
