<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>stackbook</groupId>
    <artifactId>stackbook</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>generator</artifactId>
  <description>Writes each machine's dispatch while the machines are compiled.</description>

  <properties>
    <!-- Else the compiler would look for this processor before it is built. -->
    <maven.compiler.proc>none</maven.compiler.proc>
  </properties>
</project>
