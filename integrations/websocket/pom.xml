<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tenure</groupId>
    <artifactId>tenure-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tenure-websocket</artifactId>
  <name>Tenure WebSocket</name>
  <description>Builds Jakarta WebSocket endpoints, and runs each message as a unit of work.</description>

  <properties>
    <websocket.version>2.1.1</websocket.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tenure</groupId>
      <artifactId>tenure-servlet</artifactId>
    </dependency>
    <dependency>
      <groupId>jakarta.servlet</groupId>
      <artifactId>jakarta.servlet-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>jakarta.websocket</groupId>
      <artifactId>jakarta.websocket-api</artifactId>
      <version>${websocket.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>jakarta.websocket</groupId>
      <artifactId>jakarta.websocket-client-api</artifactId>
      <version>${websocket.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.tenure</groupId>
      <artifactId>tenure-test-hosts</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tenure</groupId>
      <artifactId>tenure-jetty</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jetty.ee10.websocket</groupId>
      <artifactId>jetty-ee10-websocket-jakarta-server</artifactId>
      <version>${jetty.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.tomcat.embed</groupId>
      <artifactId>tomcat-embed-websocket</artifactId>
      <version>${tomcat10.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>org.apache.tomcat</groupId>
          <artifactId>tomcat-annotations-api</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
        </configuration>
        <!-- Each container finds its WebSocket support on the class path, and must not find the other's. -->
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <reportNameSuffix>jetty</reportNameSuffix>
              <systemPropertyVariables>
                <container>jetty</container>
              </systemPropertyVariables>
              <classpathDependencyExcludes>
                <exclude>org.apache.tomcat.embed:*</exclude>
              </classpathDependencyExcludes>
            </configuration>
          </execution>
          <execution>
            <id>tomcat10</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>tomcat10</reportNameSuffix>
              <systemPropertyVariables>
                <container>tomcat10</container>
              </systemPropertyVariables>
              <excludes>
                <exclude>**/JettyServerTest.java</exclude>
                <exclude>**/StartUpTest.java</exclude>
                <exclude>**/*$*</exclude>
              </excludes>
              <classpathDependencyExcludes>
                <exclude>jakarta.servlet:*</exclude>
                <exclude>jakarta.websocket:*</exclude>
                <exclude>org.eclipse.jetty.ee10:*</exclude>
                <exclude>org.eclipse.jetty.ee10.websocket:*</exclude>
              </classpathDependencyExcludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
