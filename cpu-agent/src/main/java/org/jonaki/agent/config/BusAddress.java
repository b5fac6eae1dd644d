package org.jonaki.agent.config;

import java.util.List;
import org.jonaki.input.Range;

/** How a Modbus line is reached. Devices with the same address share one line. */
public sealed interface BusAddress {
    /** The keys that give it in an agent file. */
    String yaml();

    /** Modbus TCP or, through a transparent gateway, RTU frames over TCP. */
    record Tcp(HostPort endpoint, boolean rtu) implements BusAddress {
        @Override
        public String yaml() {
            return (rtu ? "rtu_tcp" : "tcp") + ": \"" + endpoint + "\"";
        }

        @Override
        public String toString() {
            return endpoint.toString();
        }
    }

    /** Modbus RTU. {@code framing} is one of {@link #FRAMINGS}. */
    record Serial(String port, int baud, String framing) implements BusAddress {
        public static final List<String> FRAMINGS = List.of("8N1", "8E1", "8O1", "8N2");
        public static final Range BAUDS = Range.between(300, 921_600);
        public static final int DEFAULT_BAUD = 9_600;

        @Override
        public String yaml() {
            return "serial: '%s', baud: %s, framing: \"%s\"".formatted(port.replace("'", "''"), baud, framing);
        }

        @Override
        public String toString() {
            return port;
        }
    }
}
