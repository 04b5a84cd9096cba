<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches the formatter, the linter and the null analysis that `./build test` runs. None of them ships. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.nasion</groupId>
  <artifactId>tools</artifactId>
  <version>1.0.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <profiles>
    <profile>
      <id>formatter</id>
      <dependencies>
        <dependency>
          <groupId>com.google.googlejavaformat</groupId>
          <artifactId>google-java-format</artifactId>
          <version>1.36.1</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>linter</id>
      <dependencies>
        <dependency>
          <groupId>com.puppycrawl.tools</groupId>
          <artifactId>checkstyle</artifactId>
          <version>14.4.0</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>nullness</id>
      <dependencies>
        <dependency>
          <groupId>com.google.errorprone</groupId>
          <artifactId>error_prone_core</artifactId>
          <version>2.42.0</version>
        </dependency>
        <dependency>
          <groupId>com.uber.nullaway</groupId>
          <artifactId>nullaway</artifactId>
          <version>0.12.10</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
