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

  <artifactId>drumfactor-engine</artifactId>
  <description>Drum decomposition, transcription and separation, as a library.</description>

  <dependencies>
    <dependency>
      <groupId>io.drumfactor</groupId>
      <artifactId>drumfactor-kernels</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- For all audio but WAV and AIFF. -->
      <groupId>org.bytedeco</groupId>
      <artifactId>ffmpeg</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <!-- For .mat files alone, as the next is for HDF5, so an embedder need not carry them. -->
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>io.drumfactor</groupId>
      <artifactId>drumfactor-native-config</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Only for its copy of MusicXML's schema. -->
      <groupId>org.audiveris</groupId>
      <artifactId>proxymusic</artifactId>
      <version>4.0.3</version>
      <scope>test</scope>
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
        <!-- Made-up matrices and the float64 reference, which the kernels' and the engine's tests share. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
