<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dross</groupId>
    <artifactId>dross</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>dross-skelebuild</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.dross</groupId>
      <artifactId>dross-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.knuddels</groupId>
      <artifactId>jtokkit</artifactId>
      <version>1.1.0</version>
    </dependency>
  </dependencies>
</project>
