<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.jj2k</groupId>
    <artifactId>jj2k-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>iiif-example</artifactId>
  <name>jj2k IIIF example</name>
  <description>A server of the IIIF Image API over a folder of JPEG 2000; not published</description>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jj2k</groupId>
      <artifactId>imageio-plugin</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jj2k</groupId>
      <artifactId>testimages</artifactId>
    </dependency>
  </dependencies>
</project>
