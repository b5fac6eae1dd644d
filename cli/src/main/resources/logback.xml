<configuration>
  <!-- Standard output is for results. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%-5level %msg%n</pattern>
    </encoder>
  </appender>

  <logger name="org.jonaki" level="${JONAKI_LOG:-INFO}"/>
  <!-- These log every retry, with a trace. Our adapters report their failures once, in our own words. -->
  <logger name="com.ghgande.j2mod" level="OFF"/>
  <logger name="com.pi4j" level="OFF"/>
  <logger name="org.apache.activemq" level="ERROR"/>
  <!-- A trace for each client that hangs up while it subscribes. -->
  <logger name="org.apache.activemq.artemis.core.protocol.mqtt" level="OFF"/>

  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
