<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.drumfactor</groupId>
    <artifactId>drumfactor-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>drumfactor-native-config</artifactId>
  <description>OpenBLAS for the kernels, and the table of which shapes go to it.</description>

  <dependencies>
    <dependency>
      <groupId>io.drumfactor</groupId>
      <artifactId>drumfactor-kernels</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>0.3.31-1.5.13</version>
      <classifier>${native.platform}</classifier>
      <scope>runtime</scope>
      <!-- Only the binaries: java.lang.foreign needs none of the JNI wrappers. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- Read in place, as a test-jar would not exist in builds that skip tests or stop at them. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>kernels-on-blas</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <argLine>${jvm.flags} -Dtest.backend=BLAS</argLine>
              <testClassesDirectory>${project.basedir}/../kernels/target/test-classes</testClassesDirectory>
              <includes><include>ConvolverTest</include><include>ProductTest</include></includes>
              <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
