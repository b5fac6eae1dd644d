package org.jonaki.server;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jonaki.billing.AccountStore;
import org.jonaki.database.Database;
import org.jonaki.database.DatabaseSchema;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.trust.SecretFile;
import org.jonaki.server.store.DataFolder;
import org.jonaki.server.store.ForecastHistoryFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A data folder as one zip file. It holds the authority's key, so only its owner may read it. */
public final class DataFolderBackup {
    private static final Logger LOG = LoggerFactory.getLogger(DataFolderBackup.class);
    private static final List<DatabaseSchema> DATABASES = List.of(DatabaseSchema.MAIN, DatabaseSchema.HISTORY);

    /** Each of these is only ever replaced whole, so it can be read while the controller runs. */
    private static final List<String> FILES = List.of(
            "control.json",
            "epoch",
            ForecastHistoryFile.NAME,
            "demo",
            "tls/authority.pem",
            "tls/authority.key",
            "tls/server.pem",
            "tls/server.p12");

    private DataFolderBackup() {}

    /** The controller may be running. */
    public static void write(Path folder, Path siteFile, Path zip) throws IOException {
        Path draft = Files.createTempFile(zip.toAbsolutePath().getParent(), "backup", null);
        try {
            try (var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
                addDatabase(folder, DatabaseSchema.MAIN, draft.resolveSibling(""), out);
                try {
                    addDatabase(folder, DatabaseSchema.HISTORY, draft.resolveSibling(""), out);
                } catch (BadInputException e) {
                    LOG.warn("the backup is without the history: {}", e.getMessage());
                }
                add(DataFolderSetup.SITE_FILE, siteFile, out);
                for (String name : FILES) {
                    add(name, folder.resolve(name), out);
                }
            }
            sync(draft);
            Files.move(draft, zip, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Into a folder that is new or empty, so that nothing is ever written over. A failure leaves it so. */
    public static void restore(Path zip, Path folder) throws IOException {
        try (DataFolder data = DataFolder.open(folder);
                Stream<Path> present = Files.list(folder)) {
            if (present.anyMatch(file -> !file.endsWith("lock"))) {
                throw new BadInputException(
                        folder + ": this folder is not empty. Move it aside, or give another with --data.");
            }
            var made = new ArrayDeque<Path>();
            try {
                unpack(zip, folder, made);
                restartGracePeriods(folder);
            } catch (IOException e) {
                for (Path file : made) {
                    Files.deleteIfExists(file);
                }
                throw e;
            }
        }
    }

    /** Who has paid since the backup is not known, so everyone's grace begins anew. */
    private static void restartGracePeriods(Path folder) throws IOException {
        try (Database sql = Database.open(folder)) {
            new AccountStore(sql).resetCreditStages();
        }
    }

    private static void unpack(Path zip, Path folder, Deque<Path> made) throws IOException {
        try (var archive = new ZipFile(zip.toFile())) {
            if (archive.getEntry(Database.MAIN_FILE) == null) {
                throw new IOException("it is no backup of a controller");
            }
            made.push(Files.createDirectory(folder.resolve("tls")));
            // Only the names that are known, so that no entry can land elsewhere.
            for (String name : Stream.of(
                            Stream.of(DataFolderSetup.SITE_FILE),
                            FILES.stream(),
                            DATABASES.stream().map(DatabaseSchema::file))
                    .flatMap(names -> names)
                    .filter(name -> archive.getEntry(name) != null)
                    .toList()) {
                Path file = folder.resolve(name);
                SecretFile.write(file, "");
                made.push(file);
                try (var in = new CheckedInputStream(archive.getInputStream(archive.getEntry(name)), new CRC32());
                        OutputStream out = Files.newOutputStream(file)) {
                    in.transferTo(out);
                    if (in.getChecksum().getValue() != archive.getEntry(name).getCrc()) {
                        throw new IOException(name + " in it is damaged");
                    }
                }
                sync(file);
            }
        }
    }

    private static void addDatabase(Path folder, DatabaseSchema database, Path scratch, ZipOutputStream out)
            throws IOException {
        if (!Files.exists(folder.resolve(database.file()))) {
            return;
        }
        Path copy = Files.createTempFile(scratch, "backup", null);
        try (Database sql = Database.open(folder, database)) {
            sql.copyTo(copy);
            add(database.file(), copy, out);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private static void add(String name, Path file, ZipOutputStream out) throws IOException {
        if (Files.exists(file)) {
            out.putNextEntry(new ZipEntry(name));
            Files.copy(file, out);
        }
    }

    private static void sync(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }
}
