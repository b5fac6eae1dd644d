package org.jonaki.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.jonaki.server.auth.PasswordHasher;
import picocli.CommandLine.Option;

/** Where a new password comes from. It is never an argument, which others on the machine could see. */
final class PasswordOption {
    @Option(
            names = "--password-stdin",
            description = "Read the password from standard input (default: make one up, and show it once).")
    private boolean piped;

    boolean isPiped() {
        return piped;
    }

    String password() throws IOException {
        return piped
                ? new String(System.in.readNBytes(1_024), UTF_8)
                        .replaceFirst("^\uFEFF", "")
                        .lines()
                        .findFirst()
                        .orElse("")
                : PasswordHasher.suggest();
    }

    String shown(String password) {
        return piped ? "the one that you gave" : password + "  (shown only now)";
    }
}
