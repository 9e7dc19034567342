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

  <artifactId>bio-formats-bridge</artifactId>
  <name>jj2k Bio-Formats bridge</name>
  <description>Makes Bio-Formats read and write JPEG 2000 through jj2k</description>

  <dependencies>
    <dependency>
      <groupId>org.jj2k</groupId>
      <artifactId>imageio-plugin</artifactId>
    </dependency>
    <!-- The application brings Bio-Formats, in the version that it chooses. -->
    <dependency>
      <groupId>org.openmicroscopy</groupId>
      <artifactId>ome-codecs</artifactId>
      <version>1.1.2</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jj2k</groupId>
      <artifactId>testimages</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- The manifests of OME's jars name neighbours that a Maven repository keeps elsewhere. -->
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgument>-Xlint:-module,-path</compilerArgument>
        </configuration>
      </plugin>
      <plugin>
        <!-- No module-info.java, since only the class path lets one jar's file hide another's. -->
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>org.jj2k.bioformats</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>documented</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <configuration>
              <!-- Some of OME's libraries cannot be put on a module path. -->
              <legacyMode>true</legacyMode>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
