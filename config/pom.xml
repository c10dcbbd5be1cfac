<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tenure</groupId>
    <artifactId>tenure-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>tenure-config</artifactId>
  <name>Tenure config</name>
  <description>Wiring from a YAML file, loaded at run time or generated into Java.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tenure</groupId>
      <artifactId>tenure-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>3.2</version>
    </dependency>
    <!-- Only the generator needs these two, and its jar contains them. -->
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.palantir.javapoet</groupId>
      <artifactId>javapoet</artifactId>
      <version>0.23.0</version>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- The generator copies this source into the wirings that it writes. -->
      <resource>
        <directory>src/main/java</directory>
        <includes>
          <include>dev/tenure/config/internal/support/*.java</include>
        </includes>
        <excludes>
          <exclude>**/package-info.java</exclude>
        </excludes>
      </resource>
    </resources>

    <plugins>
      <!-- Builds target/tenure-gen.jar beside the library's jar, and attaches it as "gen". -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <finalName>tenure-gen</finalName>
              <shadedArtifactAttached>true</shadedArtifactAttached>
              <shadedClassifierName>gen</shadedClassifierName>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.tenure.config.internal.generate.Generator</mainClass>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.md</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE.md</resource>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <TENURE_TEST_SECRET>hunter2 %timeout% @logger</TENURE_TEST_SECRET>
            <TENURE_TEST_PORT>8025</TENURE_TEST_PORT>
            <TENURE_TEST_HOSTS>a.example, b.example</TENURE_TEST_HOSTS>
            <TENURE_TEST_CHOICE>loud</TENURE_TEST_CHOICE>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
