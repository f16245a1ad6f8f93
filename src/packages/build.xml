<?xml version="1.0" encoding="UTF-8"?>
<!-- Run by server/pom.xml, from the top of the checkout, once the jar is built. -->
<project default="all">
  <property name="out" location="${project.build.directory}"/>
  <property name="jar" location="${out}/rollcast.jar"/>

  <target name="all" depends="debian,zip"/>

  <macrodef name="generate">
    <attribute name="command"/>
    <attribute name="tofile"/>
    <sequential>
      <touch file="@{tofile}" mkdirs="true" verbose="false"/>
      <java jar="${jar}" fork="true" failonerror="true" output="@{tofile}" logError="true">
        <arg value="@{command}"/>
      </java>
    </sequential>
  </macrodef>

  <target name="debian" description="Lays out the files that jdeb packs.">
    <property name="root" location="${out}/debian"/>
    <property name="share" location="${root}/usr/share"/>
    <delete dir="${root}"/>
    <copy file="src/packages/debian/default" tofile="${root}/etc/default/rollcast"/>
    <copy file="src/packages/debian/rollcast.service" todir="${root}/lib/systemd/system"/>
    <copy file="src/packages/debian/70-rollcast.rules" todir="${root}/lib/udev/rules.d"/>
    <copy file="src/packages/debian/rollcast" todir="${root}/usr/bin"/>
    <copy file="ppd/rollcast-filter" todir="${root}/usr/lib/cups/filter"/>
    <copy file="rollcast" todir="${share}/rollcast"/>
    <copy file="${jar}" todir="${share}/rollcast"/>
    <copy todir="${share}/ppd/rollcast">
      <fileset dir="ppd" includes="*.ppd"/>
    </copy>
    <copy todir="${share}/doc/rollcast">
      <fileset dir="." includes="README.md,docs/**"/>
    </copy>
    <concat destfile="${share}/doc/rollcast/copyright">
      <file file="NOTICE"/>
      <footer>${line.separator}On Debian, the jar is /usr/share/rollcast/rollcast.jar, and LICENSE is /usr/share/common-licenses/Apache-2.0.${line.separator}The LGPL is /usr/share/common-licenses/LGPL-2.1.${line.separator}</footer>
    </concat>
    <generate command="completion" tofile="${share}/bash-completion/completions/rollcast"/>
    <replaceregexp file="${share}/bash-completion/completions/rollcast" match="^#!.*\n" replace=""/>
    <generate command="man-page" tofile="${share}/man/man1/rollcast.1"/>
    <copy file="src/packages/debian/lintian-overrides" tofile="${share}/lintian/overrides/rollcast"/>
    <tstamp>
      <format property="date" pattern="EEE, dd MMM yyyy HH:mm:ss Z" locale="en" timezone="UTC"/>
    </tstamp>
    <copy file="src/packages/debian/changelog" todir="${share}/doc/rollcast">
      <filterset>
        <filter token="version" value="${project.version}"/>
        <filter token="date" value="${date}"/>
      </filterset>
    </copy>
    <!-- Debian asks for the best compression, which Ant's own gzip lacks. With no gzip, the files stay plain. -->
    <exec executable="gzip" dir="${share}" failonerror="true" failifexecutionfails="false">
      <arg line="-9n man/man1/rollcast.1 doc/rollcast/changelog"/>
    </exec>
  </target>

  <target name="zip" description="For macOS, Windows and other systems.">
    <property name="name" value="rollcast-${project.version}"/>
    <fixcrlf file="src/packages/rollcast.cmd" destdir="${out}" eol="crlf"/>
    <delete file="${out}/${name}.zip"/>
    <zip destfile="${out}/${name}.zip" level="1">
      <zipfileset prefix="${name}" file="rollcast" filemode="755"/>
      <zipfileset prefix="${name}" dir="${out}" includes="rollcast.jar,rollcast.cmd"/>
      <zipfileset prefix="${name}" dir="." includes="LICENSE,NOTICE,docs/**"/>
      <zipfileset prefix="${name}" file="src/packages/README.md"/>
      <zipfileset prefix="${name}" file="src/packages/macos/install-macos" filemode="755"/>
      <zipfileset prefix="${name}/macos" file="src/packages/macos/rollcast.server.plist"/>
      <zipfileset prefix="${name}/macos" file="src/packages/options.txt"/>
    </zip>
  </target>
</project>
