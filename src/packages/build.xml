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
      <footer>${line.separator}On Debian, see also /usr/share/common-licenses/Apache-2.0 and LGPL-2.1.${line.separator}</footer>
    </concat>
    <generate command="completion" tofile="${share}/bash-completion/completions/rollcast"/>
    <replaceregexp file="${share}/bash-completion/completions/rollcast" match="^#!.*\n" replace=""/>
    <generate command="man-page" tofile="${out}/rollcast.1"/>
    <mkdir dir="${share}/man/man1"/>
    <gzip src="${out}/rollcast.1" destfile="${share}/man/man1/rollcast.1.gz"/>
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
    </zip>
  </target>
</project>
