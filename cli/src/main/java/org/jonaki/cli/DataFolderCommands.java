package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.billing.AccountService;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.BillingVerification;
import org.jonaki.database.Database;
import org.jonaki.database.DatabaseSchema;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.model.customers.CustomerFile;
import org.jonaki.model.customers.CustomerFileRow;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.DataFolderBackup;
import org.jonaki.server.DataFolderSetup;
import org.jonaki.server.audit.AuditRecorder;
import org.jonaki.server.audit.SqliteAuditTrail;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.history.SeriesExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands for a controller's data folder. All but {@code restore} work while the controller runs. */
final class DataFolderCommands {
    private DataFolderCommands() {}

    /** A command on the data folder. A refusal or an I/O error is reported as bad input. */
    abstract static class FolderCommand extends ControllerCommand.Child {

        @Mixin
        ResultPrinter output;

        abstract int run(Path folder) throws IOException;

        @Override
        public final Integer call() {
            try {
                return run(controller.data());
            } catch (RefusalException | IOException e) {
                throw new BadInputException(String.valueOf(e.getMessage()), e);
            }
        }

        final Database open(DatabaseSchema schema) {
            setup().requireInitialised();
            return Database.open(controller.data(), schema);
        }
    }

    @Command(
            name = "verify",
            description =
                    "Work every bill out again from the meter intervals, and check that the books agree and balance.")
    static class VerifyCommand extends FolderCommand {
        @Override
        int run(Path folder) throws IOException {
            try (Database database = open(DatabaseSchema.MAIN)) {
                Optional<BillingDatabase> billing = BillingDatabase.openExisting(database);
                BillingVerification verification = billing.isPresent()
                        ? BillingVerification.of(billing.get())
                        : new BillingVerification(0, 0, 0, Map.of(), List.of());
                List<String> problems = verification.problems();
                long soldWh = verification.soldWh().values().stream().reduce(0L, Long::sum);
                output.print(new CommandResult()
                        .add("passed", problems.isEmpty())
                        .add("intervals", verification.intervals())
                        .add("intervals_missing", verification.missing())
                        .add("entries", verification.entries())
                        .add("sold_wh", soldWh)
                        .add("problems", output.isJson() ? problems : problems.size()));
                problems.forEach(problem -> err().println("jonaki: " + problem));
                return problems.isEmpty() ? RootCommand.DONE : RootCommand.FAILED;
            }
        }
    }

    @Command(
            name = "backup",
            description = "Write the data folder to a zip file. It holds the site's keys, so keep it safe.")
    static final class BackupCommand extends FolderCommand {
        @Parameters(paramLabel = "ZIP", description = "The file to write. It must not exist.")
        private Path zip;

        @Override
        int run(Path folder) throws IOException {
            setup().requireInitialised();
            OutputFiles.requireNew(zip);
            DataFolderBackup.write(folder, controller.siteFile(), zip);
            if (!Files.exists(controller.siteFile())) {
                err().println("jonaki: the backup is without the site file. Name it with --site.");
            }
            output.print(new CommandResult().add("backup", zip.toString()).add("bytes", Files.size(zip)));
            return RootCommand.DONE;
        }
    }

    @Command(name = "restore", description = "Unpack a backup into a new or empty data folder, and verify it.")
    static final class RestoreCommand extends VerifyCommand {
        @Parameters(paramLabel = "ZIP", description = "A file from jonaki controller backup.")
        private Path zip;

        @Override
        int run(Path folder) throws IOException {
            try {
                DataFolderBackup.restore(zip, folder);
            } catch (IOException e) {
                throw new BadInputException(
                        zip + ": cannot be restored: " + (Files.exists(zip) ? e.getMessage() : "no such file"), e);
            }
            Path restored = folder.resolve(DataFolderSetup.SITE_FILE);
            if (Files.exists(restored) && !restored.equals(controller.siteFile())) {
                err().println("jonaki: the backup's site file is " + restored + ". Copy it to "
                        + controller.siteFile());
            }
            return super.run(folder);
        }
    }

    @Command(name = "import", description = "Give accounts their names, tariffs and opening balances, from a CSV file.")
    static final class ImportCommand extends FolderCommand {
        @Parameters(
                paramLabel = "CSV",
                description = "With the columns cpu and name, and perhaps tariff and opening_balance.")
        private Path file;

        @Override
        int run(Path folder) throws IOException {
            List<CustomerFileRow> customers =
                    CustomerFile.parse(TextFile.readAnyEncoding(file, CustomerFile.MAX_MEGABYTES));
            try (Database database = open(DatabaseSchema.MAIN)) {
                BillingDatabase billing = BillingDatabase.openExisting(database)
                        .orElseThrow(() -> new BadInputException(
                                folder + ": there are no books until the controller has run once"));
                new AccountService(billing, Instant.now(), DataFolderSetup.ACTOR).importCustomers(customers);
                new AuditRecorder(new SqliteAuditTrail(database), InstantSource.system())
                        .record(DataFolderSetup.ACTOR, CodedText.of("event.import", customers.size()));
            }
            output.print(new CommandResult().add("customers", customers.size()));
            return RootCommand.DONE;
        }
    }

    @Command(
            name = "series",
            description = "Write the village's own history as a series file, for backtest and the demo.")
    static final class ExportSeriesCommand extends FolderCommand {
        @Parameters(paramLabel = "CSV", description = "The file to write. It must not exist.")
        private Path file;

        @Option(
                names = "--step",
                paramLabel = "STEP",
                defaultValue = "hour",
                description = "minute, quarter or hour (default: ${DEFAULT-VALUE}).")
        private MetricStore.Resolution step;

        @Override
        int run(Path folder) throws IOException {
            OutputFiles.requireNew(file);
            try (Database database = open(DatabaseSchema.HISTORY)) {
                String series = SeriesExport.toCsv(new MetricStore(database), step, Instant.EPOCH, Instant.MAX);
                Files.writeString(file, series);
                long filled = series.lines().filter(line -> line.endsWith(",1")).count();
                long rows = series.lines().count() - 1;
                output.print(new CommandResult().add("filled", filled).add("rows", rows));
            }
            return RootCommand.DONE;
        }
    }
}
