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

  <artifactId>jonaki-database</artifactId>
  <description>The controller's SQLite files: connections, transactions and migrations.</description>

  <dependencies>
    <dependency>
      <groupId>org.jonaki</groupId>
      <artifactId>jonaki-input</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jonaki</groupId>
      <artifactId>jonaki-protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
