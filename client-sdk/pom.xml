<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.understudy</groupId>
    <artifactId>understudy</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>client-sdk</artifactId>
  <name>Understudy client</name>
  <description>The Java client, generated from the OpenAPI file, with a small hand-written face.</description>

  <properties>
    <!-- Simulation packages embed old JVMs. This is also why the client stays on Jackson 2. -->
    <maven.compiler.release>11</maven.compiler.release>
    <maven.compiler.testRelease>17</maven.compiler.testRelease>
    <!-- The generated code calls a deprecated Jackson method. -->
    <javac.lint>all,-processing,-serial,-classfile,-path,-options,-deprecation</javac.lint>
    <jackson2.version>2.22.4</jackson2.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson2.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.datatype</groupId>
      <artifactId>jackson-datatype-jsr310</artifactId>
      <version>${jackson2.version}</version>
    </dependency>
    <dependency>
      <groupId>jakarta.annotation</groupId>
      <artifactId>jakarta.annotation-api</artifactId>
      <version>3.0.0</version>
      <scope>provided</scope>
    </dependency>
    <!-- Here and not in the service, whose tests would then see a YAML converter that it does not ship. -->
    <dependency>
      <groupId>org.openapitools.openapidiff</groupId>
      <artifactId>openapi-diff-core</artifactId>
      <version>2.1.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.openapitools</groupId>
        <artifactId>openapi-generator-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>generate</goal>
            </goals>
            <configuration>
              <inputSpec>${openapi.file}</inputSpec>
              <generatorName>java</generatorName>
              <library>native</library>
              <apiPackage>org.understudy.client.api</apiPackage>
              <modelPackage>org.understudy.client.model</modelPackage>
              <invokerPackage>org.understudy.client.http</invokerPackage>
              <generateApiTests>false</generateApiTests>
              <generateApiDocumentation>false</generateApiDocumentation>
              <generateModelTests>false</generateModelTests>
              <generateModelDocumentation>false</generateModelDocumentation>
              <!-- The stock methods take every option by position, so a new option would break their callers. -->
              <templateDirectory>${project.basedir}/src/main/templates</templateDirectory>
              <!-- These hold only routes that take or give files, which the hand-written classes stream. -->
              <openapiGeneratorIgnoreList>**/ArchivesApi.java,**/ImportsApi.java</openapiGeneratorIgnoreList>
              <supportingFilesToGenerate>ApiClient.java,ApiException.java,Pair.java,RFC3339InstantDeserializer.java,RFC3339JavaTimeModule.java</supportingFilesToGenerate>
              <parameterNameMappings>wait=waitSeconds</parameterNameMappings>
              <cleanupOutput>true</cleanupOutput>
              <skipIfSpecIsUnchanged>true</skipIfSpecIsUnchanged>
              <configOptions>
                <useJakartaEe>true</useJakartaEe>
                <openApiNullable>false</openApiNullable>
                <useRuntimeException>true</useRuntimeException>
                <enumUnknownDefaultCase>true</enumUnknownDefaultCase>
                <containerDefaultToNull>true</containerDefaultToNull>
                <supportUrlQuery>false</supportUrlQuery>
                <hideGenerationTimestamp>true</hideGenerationTimestamp>
              </configOptions>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>org.understudy.client</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <!-- One jar for simulation packages, which take files and may bring another Jackson of their own. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/understudy-client.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <relocations>
                <relocation>
                  <pattern>com.fasterxml.jackson</pattern>
                  <shadedPattern>org.understudy.client.shaded.jackson</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
              </transformers>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>**/module-info.class</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
