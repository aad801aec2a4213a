<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>stackbook</groupId>
    <artifactId>stackbook</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>languages</artifactId>
  <description>The compilers: from text to tree to machine code.</description>

  <dependencies>
    <dependency>
      <groupId>stackbook</groupId>
      <artifactId>machines</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>stackbook</groupId>
      <artifactId>translator</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
