package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.SecretFile;
import org.jonaki.server.DataFolderSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "neighbour",
        description = "Write the key with which a neighbouring village's Mosquitto bridges to this village's.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class NeighbourCommand extends Subcommand {
    @ParentCommand
    private ControllerCommand controller;

    @Parameters(index = "0", paramLabel = "ID", description = "The neighbour, as a tie in the site file names it.")
    private String neighbour;

    @Parameters(index = "1", paramLabel = "PEM", description = "The file to write. It must not exist.")
    private Path file;

    @Override
    public Integer call() {
        Site site = controller.site();
        Id known = site.ties().stream()
                .map(Tie::neighbour)
                .filter(id -> id.text().equals(neighbour))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        controller.siteFile() + ": no tie has the neighbour " + BadInputException.quote(neighbour)));
        OutputFiles.requireNew(file);
        try {
            SecretFile.write(file, new DataFolderSetup(controller.data()).bridgeKey(site.id(), known));
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be written: " + e.getMessage(), e);
        }
        out().println("Take " + file + " to " + known + ", and keep it secret. It works while a tie names " + known
                + ".");
        return RootCommand.DONE;
    }
}
