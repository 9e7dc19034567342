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

  <artifactId>jj2000-formats</artifactId>
  <name>jj2k formats</name>
  <description>Converts between JPEG 2000 and TIFF, PNG, BMP and other formats</description>

  <dependencies>
    <dependency>
      <groupId>org.jj2k</groupId>
      <artifactId>imageio-plugin</artifactId>
    </dependency>
    <dependency>
      <!-- Without it, a PDF file is searched. -->
      <groupId>org.apache.pdfbox</groupId>
      <artifactId>pdfbox</artifactId>
      <optional>true</optional>
      <exclusions>
        <exclusion>
          <!-- Nothing is drawn. -->
          <groupId>org.apache.pdfbox</groupId>
          <artifactId>fontbox</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.jj2k</groupId>
      <artifactId>testimages</artifactId>
    </dependency>
    <dependency>
      <!-- Parses BigTIFF. Without its ImageIO plugins, which would replace the readers under test. -->
      <groupId>com.twelvemonkeys.imageio</groupId>
      <artifactId>imageio-metadata</artifactId>
      <version>3.15.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
