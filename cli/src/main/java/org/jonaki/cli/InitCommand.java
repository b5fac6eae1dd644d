package org.jonaki.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Optional;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.SiteFile;
import org.jonaki.server.DataFolderSetup;
import org.jonaki.server.auth.UserStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "init",
        description =
                "Make a data folder with a starter site file, the site's certificate authority and the first administrator.",
        sortOptions = false)
final class InitCommand extends ControllerCommand.Child {

    @Option(names = "--name", paramLabel = "TEXT", description = "The village's name (default: ${DEFAULT-VALUE}).")
    private String name = "My village";

    @Option(names = "--timezone", paramLabel = "ZONE", description = "Such as Asia/Dhaka (default: this machine's).")
    private String timezone = ZoneId.systemDefault().getId();

    @Option(
            names = "--admin",
            paramLabel = "NAME",
            description = "The first administrator (default: ${DEFAULT-VALUE}).")
    private String administrator = "admin";

    @Mixin
    private PasswordOption passwordOption;

    @Override
    public Integer call() throws IOException {
        Path data = controller.data();
        Path file = controller.siteFile();
        boolean given = Files.exists(file) || !file.equals(data.resolve(DataFolderSetup.SITE_FILE));
        TextFile text = given ? TextFile.read(file, 2) : new TextFile(file.toString(), starter());
        String password = passwordOption.password();
        Optional<String> toWrite = given ? Optional.empty() : Optional.of(text.text());
        String fingerprint = setup().initialise(SiteFile.parse(text).id(), toWrite, administrator, password);
        out().println(data + " is set up.");
        out().println("  Administrator  " + UserStore.normaliseName(administrator));
        out().println("  Password       " + passwordOption.shown(password));
        out().println("  Authority      " + fingerprint);
        out().println("Describe your plant in " + file + ". Then run: " + controller.startCommand());
        return RootCommand.DONE;
    }

    private String starter() throws IOException {
        if (!ZoneId.getAvailableZoneIds().contains(timezone)) {
            throw new BadInputException(
                    "--timezone is " + BadInputException.quote(timezone) + ", but must be a zone such as Asia/Dhaka");
        }
        String letters =
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        String id = letters.isEmpty() ? "village" : letters.substring(0, Math.min(letters.length(), 40));
        try (InputStream in = requireNonNull(InitCommand.class.getResourceAsStream("starter.yaml"))) {
            return new String(in.readAllBytes(), UTF_8)
                    .replace("timezone: UTC", "timezone: " + timezone)
                    .replace("id: village", "id: \"" + id + "\"")
                    .replace("name: My village", "name: " + new ObjectMapper().writeValueAsString(name));
        }
    }
}
