# From the top of the checkout: docker build -f docker/Dockerfile -t rollcast .
FROM debian:bookworm-slim AS build
RUN apt-get update && apt-get install --yes --no-install-recommends default-jdk-headless maven
WORKDIR /build
COPY . .
RUN mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package

FROM debian:bookworm-slim
RUN apt-get update && apt-get install --yes --no-install-recommends default-jre-headless libharfbuzz0b curl \
    fonts-noto-cjk fonts-noto-core fonts-symbola \
    && rm -rf /var/lib/apt/lists/*
RUN useradd --uid 8631 --user-group --groups lp,dialout --home-dir /var/lib/rollcast --no-create-home rollcast \
    && install -d -m 700 -o rollcast -g rollcast /var/lib/rollcast
COPY --from=build /build/rollcast /build/server/target/rollcast.jar /build/LICENSE /build/NOTICE /opt/rollcast/
ENV PATH=/opt/rollcast:$PATH ROLLCAST_STATE=/var/lib/rollcast LANG=C.UTF-8
# The first run makes the archive of classes.
RUN rollcast --version

USER rollcast
VOLUME /var/lib/rollcast
EXPOSE 8631
HEALTHCHECK --start-period=30s --timeout=10s CMD url=$(cat "$ROLLCAST_STATE/server-url") && curl -fsS --noproxy '*' "${url}healthz" || exit 1
ENTRYPOINT ["rollcast"]
CMD ["serve"]
