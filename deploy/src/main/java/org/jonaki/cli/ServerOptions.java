package org.jonaki.cli;

import java.util.Optional;
import org.jonaki.input.BadInputException;
import picocli.CommandLine.Option;

/** The options of every command that runs a controller. */
final class ServerOptions {
    static final String TOKEN_VARIABLE = "JONAKI_ADMIN_TOKEN";

    @Option(
            names = "--port",
            paramLabel = "N",
            defaultValue = "8080",
            description =
                    "Port of the pages and the API without TLS, on 127.0.0.1; 0 for any (default: ${DEFAULT-VALUE}).")
    private int port;

    int httpPort() {
        return port("--port", port);
    }

    static int port(String option, int port) {
        if (port < 0 || port > 65_535) {
            throw new BadInputException(option + " is " + port + ", but must be between 0 and 65535");
        }
        return port;
    }

    static Optional<String> adminToken() {
        return Optional.ofNullable(System.getenv(TOKEN_VARIABLE))
                .map(String::strip)
                .filter(token -> !token.isEmpty());
    }
}
