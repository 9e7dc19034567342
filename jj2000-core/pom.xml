<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.jj2k</groupId>
    <artifactId>jj2k-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>jj2000-core</artifactId>
  <name>jj2k core</name>
  <description>JPEG 2000 codestreams to samples and back</description>

  <properties>
    <platforms>JAVA_8,ANDROID_8</platforms>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jj2k</groupId>
      <artifactId>jj2000-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jj2k</groupId>
      <artifactId>testimages</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
