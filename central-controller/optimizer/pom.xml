<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.jonaki</groupId>
    <artifactId>jonaki</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>jonaki-optimizer</artifactId>
  <description>Decides which sources run, for the live controller and the planner alike.</description>

  <properties>
    <jonaki.compiler>-XX:FreqInlineSize=100 -XX:InlineSmallCode=1000</jonaki.compiler>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jonaki</groupId>
      <artifactId>jonaki-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jonaki</groupId>
      <artifactId>jonaki-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- SCIP is only the tests' oracle, and at over 100 MB is kept out of the launcher's build. -->
    <profile>
      <id>oracle</id>
      <activation>
        <property>
          <name>!launcher</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>com.google.ortools</groupId>
          <artifactId>ortools-java</artifactId>
          <version>9.15.6755</version>
          <scope>test</scope>
        </dependency>
        <!-- OR-Tools needs a newer one than the platform's BOM gives. -->
        <dependency>
          <groupId>com.google.protobuf</groupId>
          <artifactId>protobuf-java</artifactId>
          <version>4.33.1</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
