<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>stackbook</groupId>
    <artifactId>stackbook</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>translator</artifactId>
  <description>Translates long runs to JVM bytecode.</description>

  <dependencies>
    <dependency>
      <groupId>stackbook</groupId>
      <artifactId>machines</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-analysis</artifactId>
      <version>9.9</version>
    </dependency>
  </dependencies>
</project>
