package org.jonaki.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import org.jonaki.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the controller keeps between runs. It holds the folder's lock while open, so that two cannot share one. */
final class DataFolder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DataFolder.class);
    private static final int TOKEN_BYTES = 24;
    private static final int LONGEST_LINE = 1_024;

    private final Path folder;
    private final FileChannel lock;

    private DataFolder(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    static DataFolder open(Path folder) {
        try {
            Files.createDirectories(folder);
            FileChannel lock =
                    FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!take(lock)) {
                lock.close();
                throw new BadInputException(folder + ": another controller is using this data folder");
            }
            return new DataFolder(folder, lock);
        } catch (IOException e) {
            throw unusable(folder, e);
        }
    }

    /**
     * An epoch above every earlier run's. Either of two things suffices: the stored count, when the clock is wrong, or
     * the clock, when the count is lost. So a damaged file or a full disk does not keep the controller from starting.
     */
    long nextEpoch(Instant now) {
        long stored = read("epoch", LONGEST_LINE)
                .filter(text -> text.matches("\\d{1,15}"))
                .map(Long::parseLong)
                .orElse(0L);
        long epoch = Math.max(stored + 1, now.getEpochSecond());
        try {
            write("epoch", Long.toString(epoch));
        } catch (IOException e) {
            LOG.warn("{}: cannot store the epoch: {}", folder, e.getMessage());
        }
        return epoch;
    }

    String adminToken() {
        return read("admin-token", LONGEST_LINE)
                .filter(token -> !token.isEmpty())
                .orElseGet(() -> {
                    byte[] random = new byte[TOKEN_BYTES];
                    new SecureRandom().nextBytes(random);
                    String token = HexFormat.of().formatHex(random);
                    try {
                        write("admin-token", token);
                    } catch (IOException e) {
                        throw unusable(folder, e);
                    }
                    return token;
                });
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path path(String name) {
        return folder.resolve(name);
    }

    Optional<String> read(String name, int mostBytes) {
        try (InputStream in = Files.newInputStream(folder.resolve(name))) {
            return Optional.of(new String(in.readNBytes(mostBytes), UTF_8).strip());
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new BadInputException(
                    folder.resolve(name) + ": cannot be read: " + why(e) + ". Mend or remove it.", e);
        }
    }

    /** Whole or not at all, and readable by the owner only, as temporary files are. */
    void write(String name, String text) throws IOException {
        Path draft = Files.createTempFile(folder, name, ".new");
        try {
            Files.writeString(draft, text + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static boolean take(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    private static BadInputException unusable(Path folder, IOException cause) {
        return new BadInputException(folder + ": cannot be the data folder: " + why(cause), cause);
    }

    private static String why(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "no permission";
        }
        return cause instanceof FileAlreadyExistsException ? "it is a file" : String.valueOf(cause.getMessage());
    }
}
