package org.jonaki.server.store;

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
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.jonaki.input.BadInputException;

/** The folder that the controller keeps its files in. It holds the folder's lock while open, so that two cannot share one. */
public final class DataFolder implements DurableFiles, AutoCloseable {

    private final Path folder;
    private final FileChannel lock;

    private DataFolder(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    public static DataFolder open(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
                if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
                }
            }
            requireOwnedByUser(folder);
            FileChannel lock =
                    FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new BadInputException(folder + ": another controller is using this data folder");
            }
            return new DataFolder(folder, lock);
        } catch (IOException e) {
            throw unusable(folder, e);
        }
    }

    /** Files that root made in a service's folder would shut the service out. */
    public static void requireOwnedByUser(Path folder) {
        try {
            String owner = Files.getOwner(folder).getName();
            String user = System.getProperty("user.name");
            if (!owner.equals(user) && ("root".equals(user) || !Files.isWritable(folder))) {
                throw new BadInputException(
                        folder + ": this is " + owner + "'s folder. Run the command with: sudo -u " + owner);
            }
        } catch (IOException e) {
            throw unusable(folder, e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String describe(String name) {
        return folder.resolve(name).toString();
    }

    @Override
    public Optional<String> read(String name, int maxBytes) {
        try (InputStream in = Files.newInputStream(folder.resolve(name))) {
            return Optional.of(new String(in.readNBytes(maxBytes), UTF_8).strip());
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new BadInputException(
                    folder.resolve(name) + ": cannot be read: " + reasonOf(e) + ". Mend or remove it.", e);
        }
    }

    /** Readable by the owner only, as temporary files are. */
    @Override
    public void write(String name, String text) throws IOException {
        Path file = Files.move(
                Files.createTempFile(folder, name, null), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        Files.writeString(file, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    }

    @Override
    public void rename(String from, String to) throws IOException {
        Files.move(folder.resolve(from), folder.resolve(to), StandardCopyOption.ATOMIC_MOVE);
    }

    private static boolean tryLock(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    private static BadInputException unusable(Path folder, IOException cause) {
        return new BadInputException(folder + ": cannot be the data folder: " + reasonOf(cause), cause);
    }

    private static String reasonOf(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "no permission";
        }
        return cause instanceof FileAlreadyExistsException ? "it is a file" : String.valueOf(cause.getMessage());
    }
}
