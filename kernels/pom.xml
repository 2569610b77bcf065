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

  <artifactId>drumfactor-kernels</artifactId>
  <description>Convolutive NMF of any matrix, and its float32 kernels. Needs the JDK alone.</description>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>com.spotify.fmt</groupId>
          <artifactId>fmt-maven-plugin</artifactId>
          <configuration>
            <additionalSourceDirectories><dir>src/fixtures/java</dir></additionalSourceDirectories>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- Keeps the jar small. Stack traces need only these, and the sources jar has the variables' names. -->
          <debuglevel>lines,source</debuglevel>
        </configuration>
      </plugin>
      <plugin>
        <!-- Made-up matrices and the float64 reference, which the kernels' and the engine's tests share. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <!-- The vector width is fixed for the life of a JVM, so each narrower one gets its own. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <excludes><exclude>FallbackTest</exclude></excludes>
        </configuration>
        <executions>
          <execution>
            <id>256-bits</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <argLine>${jvm.flags} -XX:MaxVectorSize=32 -Dtest.bits=256</argLine>
              <includes><include>ConvolverTest</include><include>LineStepsTest</include><include>ProductTest</include><include>FftTest</include><include>BetaTest</include><include>FourierTest</include><include>ElementStepsTest</include></includes>
            </configuration>
          </execution>
          <execution>
            <id>128-bits-without-fma</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <argLine>${jvm.flags} -XX:MaxVectorSize=16 -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=0 -Dtest.bits=128</argLine>
              <includes><include>ConvolverTest</include><include>LineStepsTest</include><include>ProductTest</include><include>FftTest</include><include>BetaTest</include><include>FourierTest</include><include>ElementStepsTest</include></includes>
            </configuration>
          </execution>
          <execution>
            <!-- Where the CPU lacks them, the Vector API emulates these slowly. -->
            <id>512-bits</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <argLine>${jvm.flags} -Ddrumfactor.test.emulate512=true -Dtest.bits=512</argLine>
              <includes><include>ConvolverTest</include><include>LineStepsTest</include><include>ProductTest</include><include>FftTest</include><include>BetaTest</include><include>FourierTest</include><include>ElementStepsTest</include></includes>
              <excludedGroups>compiled</excludedGroups>
            </configuration>
          </execution>
          <execution>
            <!-- NEON's row of the table, whose wide tile is compiled here too, and arrays with a shorter header. -->
            <id>wide-tile-compact-headers</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <argLine>${jvm.flags} -XX:MaxVectorSize=16 -Ddrumfactor.test.neon=true -XX:+UseCompactObjectHeaders -Dtest.header=12</argLine>
              <includes><include>ConvolverTest</include><include>ProductTest</include><include>FourierTest</include></includes>
            </configuration>
          </execution>
          <execution>
            <!-- As the launcher does. Methods are then compiled before the JIT has much of a profile. -->
            <id>compiled-early</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <argLine>@../cli/src/main/dist/jvm.options</argLine>
              <includes><include>ConvolverTest</include><include>LineStepsTest</include><include>ProductTest</include><include>FourierTest</include></includes>
              <groups>compiled</groups>
            </configuration>
          </execution>
          <execution>
            <id>no-c2</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <argLine>${jvm.flags} -XX:TieredStopAtLevel=3 -Dtest.remedy=-XX:TieredStopAtLevel=3</argLine>
              <includes><include>FallbackTest</include><include>FourierTest</include></includes>
              <excludes combine.self="override"/>
            </configuration>
          </execution>
          <execution>
            <id>no-vector-api</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <argLine>-Xshare:auto</argLine>
              <includes><include>FallbackTest</include><include>FourierTest</include></includes>
              <excludes combine.self="override"/>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
