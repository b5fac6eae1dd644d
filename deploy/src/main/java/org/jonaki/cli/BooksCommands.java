package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.model.customers.Customer;
import org.jonaki.model.customers.CustomerFile;
import org.jonaki.server.Backup;
import org.jonaki.server.Founding;
import org.jonaki.server.books.Books;
import org.jonaki.server.books.Clerk;
import org.jonaki.server.books.Verification;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.history.Means;
import org.jonaki.server.history.SeriesExport;
import org.jonaki.server.store.AuditLog;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Format;
import org.jonaki.server.store.Sql;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** The commands for a controller's books and history. All but {@code restore} work while it runs. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class BooksCommands {
    private BooksCommands() {}

    /** What each of them is given. */
    abstract static class OnAFolder implements Callable<Integer> {
        @Spec
        CommandSpec command;

        @ParentCommand
        ControllerCommand controller;

        @Mixin
        Output output;

        abstract int run(Path folder) throws IOException;

        @Override
        public final Integer call() {
            try {
                return run(controller.data());
            } catch (Refusal | IOException e) {
                throw new BadInputException(String.valueOf(e.getMessage()), e);
            }
        }

        final Sql open(Format format) {
            new Founding(controller.data()).requireFounded();
            return Sql.open(controller.data(), format);
        }

        final Books booksIn(Sql sql) throws IOException {
            return Books.in(sql)
                    .orElseThrow(() -> new BadInputException(
                            controller.data() + ": there are no books until the controller has run once"));
        }

        final int verify() throws IOException {
            try (Sql sql = open(Format.MAIN)) {
                Optional<Books> books = Books.in(sql);
                Verification found = books.isPresent()
                        ? Verification.of(books.get())
                        : new Verification(0, 0, 0, Map.of(), List.of());
                var facts = new LinkedHashMap<String, Object>();
                facts.put("passed", found.problems().isEmpty());
                facts.put("intervals", found.intervals());
                facts.put("intervals_missing", found.missing());
                facts.put("entries", found.entries());
                facts.put(
                        "sold_wh",
                        found.soldWh().values().stream()
                                .mapToLong(Long::longValue)
                                .sum());
                facts.put(
                        "problems",
                        output.isJson() ? found.problems() : found.problems().size());
                output.print(facts);
                found.problems()
                        .forEach(problem -> command.commandLine().getErr().println("jonaki: " + problem));
                return found.problems().isEmpty() ? Program.DONE : Program.FAILED;
            }
        }
    }

    @Command(
            name = "verify",
            description =
                    "Work every bill out again from the meter intervals, and check that the books agree and balance.")
    static final class Verify extends OnAFolder {
        @Override
        int run(Path folder) throws IOException {
            return verify();
        }
    }

    @Command(
            name = "backup",
            description = "Write the data folder to a zip file. It holds the site's keys, so keep it safe.")
    static final class Save extends OnAFolder {
        @Parameters(paramLabel = "ZIP", description = "The file to write. It must not exist.")
        private Path zip;

        @Override
        int run(Path folder) throws IOException {
            new Founding(folder).requireFounded();
            NewFile.require(zip);
            Backup.write(folder, controller.siteFile(), zip);
            if (!Files.exists(controller.siteFile())) {
                command.commandLine()
                        .getErr()
                        .println("jonaki: the backup is without the site file. Name it with --site.");
            }
            output.print(new TreeMap<>(Map.of("backup", zip.toString(), "bytes", Files.size(zip))));
            return Program.DONE;
        }
    }

    @Command(name = "restore", description = "Unpack a backup into a new or empty data folder, and verify it.")
    static final class Restore extends OnAFolder {
        @Parameters(paramLabel = "ZIP", description = "A file from jonaki controller backup.")
        private Path zip;

        @Override
        int run(Path folder) throws IOException {
            try {
                Backup.restore(zip, folder);
            } catch (IOException e) {
                throw new BadInputException(
                        zip + ": cannot be restored: " + (Files.exists(zip) ? e.getMessage() : "no such file"), e);
            }
            Path restored = folder.resolve(Founding.SITE_FILE);
            if (Files.exists(restored) && !restored.equals(controller.siteFile())) {
                command.commandLine()
                        .getErr()
                        .println("jonaki: the backup's site file is " + restored + ". Copy it to "
                                + controller.siteFile());
            }
            return verify();
        }
    }

    @Command(name = "import", description = "Give accounts their names, tariffs and opening balances, from a CSV file.")
    static final class Import extends OnAFolder {
        @Parameters(
                paramLabel = "CSV",
                description = "With the columns cpu and name, and perhaps tariff and opening_balance.")
        private Path file;

        @Override
        int run(Path folder) throws IOException {
            List<Customer> customers = CustomerFile.parse(TextFile.readFigures(file, CustomerFile.MAX_MEGABYTES));
            try (Sql sql = open(Format.MAIN)) {
                new Clerk(booksIn(sql), Instant.now(), Founding.WHO).take(customers);
                new Diary(new AuditLog(sql), InstantSource.system())
                        .note(Founding.WHO, "import " + customers.size() + " customers");
            }
            output.print(Map.of("customers", customers.size()));
            return Program.DONE;
        }
    }

    @Command(
            name = "series",
            description = "Write the village's own history as a series file, for backtest and the demo.")
    static final class Export extends OnAFolder {
        @Parameters(paramLabel = "CSV", description = "The file to write. It must not exist.")
        private Path file;

        @Option(
                names = "--step",
                paramLabel = "STEP",
                defaultValue = "hour",
                description = "minute, quarter or hour (default: ${DEFAULT-VALUE}).")
        private Means.Step step;

        @Override
        int run(Path folder) throws IOException {
            NewFile.require(file);
            try (Sql sql = open(Format.HISTORY)) {
                String series = SeriesExport.of(new Means(sql), step, Instant.EPOCH, Instant.MAX);
                Files.writeString(file, series);
                output.print(new TreeMap<>(Map.of(
                        "rows",
                        series.lines().count() - 1,
                        "filled",
                        series.lines().filter(line -> line.endsWith(",1")).count())));
            }
            return Program.DONE;
        }
    }
}
