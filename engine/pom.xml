<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.understudy</groupId>
    <artifactId>understudy</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>engine</artifactId>
  <name>Understudy engine</name>
  <description>The mathematics: plain Java with no runtime dependency.</description>

  <properties>
    <!-- Training is single-threaded, so a second test JVM uses a second core. -->
    <forkCount>2</forkCount>
    <onnxruntime.version>1.29.0</onnxruntime.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
      <version>1.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.microsoft.onnxruntime</groupId>
      <artifactId>onnxruntime</artifactId>
      <version>${onnxruntime.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
