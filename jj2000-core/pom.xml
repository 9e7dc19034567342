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
    <argLine/>
    <!-- Late, or they would also run whenever one other test is asked for. -->
    <vector-tests.phase>integration-test</vector-tests.phase>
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
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>**/VectorShuffles.java,**/VectorMagSgn.java</excludes>
            </configuration>
          </execution>
          <execution>
            <!-- Apart, since an incubating module always warns, and "release" hides it. -->
            <id>vector</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <includes>module-info.java,**/VectorShuffles.java,**/VectorMagSgn.java</includes>
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <compilerArgs combine.self="override">
                <arg>-nowarn</arg>
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>--add-reads=org.jj2k=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <excludes>**/Vector*Test.java</excludes>
        </configuration>
        <executions>
          <execution>
            <id>vector</id>
            <phase>${vector-tests.phase}</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>--add-modules=jdk.incubator.vector</argLine>
              <test>Vector*Test,HtCoderTest,CodingFeaturesTest</test>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
