<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.kermes</groupId>
    <artifactId>kermes</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>kermes-e2e</artifactId>
  <packaging>pom</packaging>
  <name>Kermes black-box tests</name>

  <modules>
    <module>harness</module>
    <module>server</module>
    <module>frameworks</module>
    <module>bench</module>
    <module>chaos</module>
    <module>kubernetes</module>
    <module>k3s</module>
  </modules>

  <properties>
    <jedis.version>7.5.3</jedis.version>
    <lettuce.version>7.5.2.RELEASE</lettuce.version>
    <!-- `make compat` and `make bench-eviction` run these. -->
    <excludedGroups>compat,eviction</excludedGroups>
    <!-- The cores are left to the servers. Tests block in the common pool, which on two cores has one thread. -->
    <argLine>-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Djava.util.concurrent.ForkJoinPool.common.parallelism=16</argLine>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>${junit.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <version>${awaitility.version}</version>
    </dependency>
  </dependencies>
</project>
