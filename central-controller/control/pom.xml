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

  <artifactId>jonaki-control</artifactId>
  <description>The controller's step, as pure functions.</description>

  <properties>
    <jonaki.compiler>-XX:FreqInlineSize=100 -XX:InlineSmallCode=1000</jonaki.compiler>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jonaki</groupId>
      <artifactId>jonaki-optimizer</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
