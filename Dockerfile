FROM maven:3.9-eclipse-temurin-21 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip -pl service -am package

FROM eclipse-temurin:21-jre
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home understudy \
    && install -d -o understudy -g understudy -m 700 /data
COPY --from=build /source/service/target/understudy.jar /opt/understudy.jar
COPY distribution/src/launcher/jvm.options /opt/jvm.options
USER 10001
ENV SERVER_ADDRESS=0.0.0.0 SERVER_PORT=8080 UNDERSTUDY_DATA_DIR=/data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=90s \
    CMD curl --fail --silent "http://127.0.0.1:${SERVER_PORT}/actuator/health/readiness" || exit 1
ENTRYPOINT ["java", "@/opt/jvm.options", "-XX:MaxRAMPercentage=60", "-jar", "/opt/understudy.jar"]
