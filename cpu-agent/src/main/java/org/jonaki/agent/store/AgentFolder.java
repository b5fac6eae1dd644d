package org.jonaki.agent.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.MeteringSettings;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.control.RetainedState;
import org.jonaki.agent.metering.IntervalStore;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.SecretFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The agent's data folder. It holds the folder's lock while open, so that two agents cannot share one. */
public final class AgentFolder implements AgentStorage, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AgentFolder.class);

    private static final String RETAINED_STATE = "switches";
    private static final String OWNER = "owner";
    private static final String RESET = "reset";
    private static final String INTERVALS = "intervals.db";

    /** The format, the boot of the system, the pins that are on, the contactor's faults, and the categories that are barred. */
    private static final Pattern RETAINED_STATE_LINE =
            Pattern.compile("1 (\\S+) ([0-9a-f]{1,15}) (\\d{1,3})((?: [A-Za-z0-9][\\w-]{0,39})*)\\s*");

    private static final int MAX_LINE_BYTES = 1_000;

    private final Path folder;
    private final Optional<FileChannel> lock;
    private final Optional<String> writeError;
    private final long capacity;
    private final String systemBoot;

    private AgentFolder(
            Path folder, Optional<FileChannel> lock, Optional<String> writeError, long capacity, String systemBoot) {
        this.writeError = writeError;
        this.folder = folder;
        this.lock = lock;
        this.capacity = capacity;
        this.systemBoot = systemBoot;
    }

    /** Empty if a running agent has it. One that cannot be written is still given, since control must go on. */
    public static Optional<AgentFolder> open(Path folder, MeteringSettings metering) {
        Optional<String> bootId = readShortFile(Path.of("/proc/sys/kernel/random/boot_id"));
        return open(folder, metering.capacity(), bootId.orElse("unknown").strip());
    }

    static Optional<AgentFolder> open(Path folder, long capacity, String systemBoot) {
        try {
            Files.createDirectories(folder);
            FileChannel lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
            if (!tryLock(lock)) {
                lock.close();
                return Optional.empty();
            }
            return Optional.of(new AgentFolder(folder, Optional.of(lock), Optional.empty(), capacity, systemBoot));
        } catch (IOException e) {
            String why = e instanceof AccessDeniedException ? "no permission" : String.valueOf(e.getMessage());
            String writeError = folder + " cannot be the data folder: "
                    + (e instanceof FileAlreadyExistsException ? "it is a file" : why);
            return Optional.of(
                    new AgentFolder(folder, Optional.empty(), Optional.of(writeError), capacity, systemBoot));
        }
    }

    /** Why it could not be written when it was opened. */
    public Optional<String> writeError() {
        return writeError;
    }

    /**
     * The same folder, for a run by these settings. Intervals that another CPU metered are set aside, not sent as this one's.
     *
     * @param identity that which it has joined as, if it has
     */
    public AgentStorage storageOf(AgentConfig config, Optional<String> identity) {
        identity.ifPresent(this::claimFor);
        return new AgentFolder(
                folder, Optional.empty(), writeError, config.metering().capacity(), systemBoot);
    }

    private void claimFor(String owner) {
        Optional<String> former =
                readShortFile(folder.resolve(OWNER)).map(String::strip).filter(line -> !line.isEmpty());
        try {
            if (former.isPresent() && !former.get().equals(owner)) {
                LOG.warn("the intervals of {} have been moved to {}", former.get(), setIntervalsAside("former-"));
                Files.deleteIfExists(folder.resolve(RETAINED_STATE));
            }
            if (!former.equals(Optional.of(owner))) {
                SecretFile.write(folder.resolve(OWNER), owner + "\n");
            }
        } catch (IOException e) {
            LOG.warn("cannot note in {} whose folder it is: {}", folder, e.getMessage());
        }
    }

    /** Leaves a request for the agent, whether or not it is running. */
    public static void requestReset(Path folder) throws IOException {
        Files.write(folder.resolve(RESET), new byte[0]);
    }

    public static Path intervalsIn(Path folder) {
        return folder.resolve(INTERVALS);
    }

    @Override
    public RetainedState loadRetainedState() {
        Matcher line = RETAINED_STATE_LINE.matcher(
                readShortFile(folder.resolve(RETAINED_STATE)).orElse(""));
        if (!line.matches()) {
            return RetainedState.NONE;
        }
        var pins = new PinSet(Long.parseLong(line.group(2), 16));
        Optional<PinSet> ofThisBoot = line.group(1).equals(systemBoot) ? Optional.of(pins) : Optional.empty();
        Stream<Id> barred = Stream.of(line.group(4).split(" ", -1)).skip(1).map(Id::new);
        return new RetainedState(ofThisBoot, Integer.parseInt(line.group(3)), barred.collect(Collectors.toSet()));
    }

    @Override
    public void saveRetainedState(RetainedState retained) throws IOException {
        long pins = retained.pins().orElse(PinSet.NONE).bits();
        String barred = retained.barred().stream().sorted().map(id -> " " + id).collect(Collectors.joining());
        String line = "1 %s %x %s%s\n".formatted(systemBoot, pins, retained.contactorFaults(), barred);
        Path draft = folder.resolve(RETAINED_STATE + ".new");
        Files.writeString(draft, line, CREATE, StandardOpenOption.TRUNCATE_EXISTING, WRITE, StandardOpenOption.SYNC);
        Files.move(draft, folder.resolve(RETAINED_STATE), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public boolean takeResetRequest() {
        // java.io.File, because it throws nothing when the file is not there, as it nearly never is.
        return folder.resolve(RESET).toFile().delete();
    }

    /** A store that is damaged is set aside, not deleted, and a new series begins. */
    @Override
    public IntervalStore openIntervals() throws IOException {
        if (writeError.isPresent() && !Files.isWritable(folder.resolve("lock"))) {
            throw new IOException(writeError.get());
        }
        Path file = intervalsIn(folder);
        try {
            return SqliteIntervalStore.open(file, capacity);
        } catch (SqliteIntervalStore.DamagedStoreException e) {
            Path aside = setIntervalsAside("damaged-");
            LOG.error("{} is damaged. It has been moved to {}, and a new series of intervals begins", file, aside);
            return SqliteIntervalStore.open(file, capacity);
        }
    }

    @Override
    public void close() {
        try {
            if (lock.isPresent()) {
                lock.get().close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path setIntervalsAside(String prefix) throws IOException {
        Path aside = Files.createTempDirectory(folder, prefix);
        for (String suffix : List.of("-shm", "-wal", "")) {
            if (Files.exists(folder.resolve(INTERVALS + suffix))) {
                Files.move(folder.resolve(INTERVALS + suffix), aside.resolve(INTERVALS + suffix));
            }
        }
        return aside;
    }

    private static Optional<String> readShortFile(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Optional.of(new String(in.readNBytes(MAX_LINE_BYTES), UTF_8));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static boolean tryLock(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }
}
