<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <!-- Messages hold users' text: a control character in it must not start a line or steer a terminal. -->
      <pattern>%d{yyyy-MM-dd HH:mm:ss} %-5level %replace(%msg){'[\p{Cc}\p{Zl}\p{Zp}]', '?'}%n</pattern>
    </encoder>
  </appender>
  <logger name="rollcast" level="${ROLLCAST_LOG:-INFO}"/>
  <!-- What matters of a damaged PDF reaches its job as a reason. -->
  <logger name="org.apache" level="OFF"/>
  <!-- These warn of every odd packet on the network. What matters is told by rollcast.dnssd. -->
  <logger name="javax.jmdns" level="OFF"/>
  <logger name="org.freedesktop.dbus" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
