# Understudy's own settings, under "understudy", have their defaults in the records that declare them.
server:
  address: 127.0.0.1
  port: 8080
  shutdown: graceful
  tomcat:
    # More than streams, long polls, waiting suggestions and slow clients may hold together.
    threads.max: 400
    max-keep-alive-requests: -1
    # Many clients send their whole body before they read; without this they get a reset instead of the refusal.
    max-swallow-size: 256MB

spring:
  application.name: understudy
  main:
    banner-mode: "off"
    log-startup-info: false
  lifecycle.timeout-per-shutdown-phase: 15s
  datasource.hikari:
    maximum-pool-size: 16
    minimum-idle: 2
    connection-timeout: 10000
  jackson:
    read.use-fast-double-parser: true
    write.use-fast-double-writer: true
  jpa:
    open-in-view: false
    hibernate.ddl-auto: none
  mvc:
    servlet.load-on-startup: 1
    publish-request-handled-events: false
    formcontent.filter.enabled: false
    async.request-timeout: -1
  security.filter.dispatcher-types: request
  servlet.multipart.enabled: false
  web:
    locale: en
    locale-resolver: fixed

management:
  endpoints.web.exposure.include: health, prometheus
  endpoint.health:
    probes.enabled: true
    group.readiness.include: readinessState, db
  health.diskspace.enabled: false

logging:
  pattern.console: "%d{yyyy-MM-dd HH:mm:ss} %-5level %msg%n%wEx"
  level:
    root: warn
    org.understudy: info
    # These repeat what the caller, or the report of a failed start, is told already.
    com.github.benmanes.caffeine: error
    org.hibernate.orm.jdbc.error: error
    org.springframework.web.servlet.PageNotFound: error
    org.springframework.boot.web.server.servlet.context: error
