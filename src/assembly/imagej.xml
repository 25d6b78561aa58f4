<!-- For plain ImageJ: the plugin, with the jars that Fiji would have supplied. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>imagej</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <outputDirectory>plugins/jars</outputDirectory>
      <includes>
        <include>net.imglib2:imglib2</include>
        <include>org.scijava:scijava-common</include>
        <include>org.scijava:parsington</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
