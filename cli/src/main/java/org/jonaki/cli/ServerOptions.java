package org.jonaki.cli;

import java.net.URI;
import java.util.Optional;
import org.jonaki.input.BadInputException;
import org.jonaki.server.history.InfluxTarget;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that runs a controller. */
final class ServerOptions {
    static final String TOKEN_VARIABLE = "JONAKI_ADMIN_TOKEN";

    @Option(
            names = "--port",
            paramLabel = "N",
            description =
                    "Port of the pages and the API without TLS, on 127.0.0.1; 0 for any (default: ${DEFAULT-VALUE}).")
    private int port = 8080;

    @Option(
            names = "--influx",
            paramLabel = "URL",
            description =
                    "Also write all telemetry and events to this InfluxDB, with the token in JONAKI_INFLUX_TOKEN.")
    private @Nullable URI influx;

    @Option(names = "--influx-bucket", paramLabel = "NAME", description = "Its bucket, or database (default: jonaki).")
    private String bucket = "jonaki";

    @Option(
            names = "--influx-org",
            paramLabel = "NAME",
            description = "Its organisation, for InfluxDB 2 (default: jonaki).")
    private String organisation = "jonaki";

    Optional<InfluxTarget> influx() {
        if (influx != null
                && (!String.valueOf(influx.getScheme()).matches("https?")
                        || influx.getHost() == null
                        || influx.getUserInfo() != null
                        || influx.getQuery() != null
                        || influx.getPort() == 0
                        || influx.getPort() > 65_535
                        || bucket.isBlank()
                        || organisation.isBlank())) {
            throw new BadInputException(
                    "--influx must be such as http://127.0.0.1:8086, with no password in it, and its bucket and organisation need names");
        }
        return Optional.ofNullable(influx)
                .map(url -> new InfluxTarget(url, organisation, bucket, variable("JONAKI_INFLUX_TOKEN")));
    }

    int httpPort() {
        return OptionChecks.port("--port", port);
    }

    static Optional<String> adminToken() {
        return variable(TOKEN_VARIABLE);
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).map(String::strip).filter(token -> !token.isEmpty());
    }
}
