package org.jonaki.agent.device;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.ProfileFile;
import org.jonaki.input.ClasspathFolder;
import org.jonaki.input.Spelling;
import org.jonaki.input.TextFile;

/** Finds a profile: one that is shipped, by its name, or a user's own, by the path of its file. */
public final class ProfileLibrary {
    private static final String SUFFIX = ".yaml";

    /** Every YAML file beside the profile classes is a shipped profile. */
    private static final List<String> NAMES = ClasspathFolder.list(DeviceProfile.class).stream()
            .filter(file -> file.endsWith(SUFFIX))
            .map(file -> file.substring(0, file.length() - SUFFIX.length()))
            .sorted()
            .toList();

    private static final Map<String, DeviceProfile> LOADED = new ConcurrentHashMap<>();

    private ProfileLibrary() {}

    /** Those of the shipped profiles, in alphabetical order. */
    public static List<String> names() {
        return NAMES;
    }

    /** The shipped profiles. A scan names the first that fits. */
    public static List<DeviceProfile> inScanOrder() {
        return NAMES.stream()
                .map(ProfileLibrary::shipped)
                .sorted(Comparator.comparingInt(DeviceProfile::scanOrder))
                .toList();
    }

    /** A path is taken from {@code folder}. Throws {@link IllegalArgumentException} for a name that is not known. */
    public static DeviceProfile find(String nameOrPath, Path folder) {
        if (nameOrPath.toLowerCase(Locale.ROOT).matches(".*\\.ya?ml")) {
            return parse(nameOrPath, TextFile.read(folder.resolve(nameOrPath.replace('\\', '/')), 1));
        }
        return shipped(nameOrPath);
    }

    public static DeviceProfile shipped(String name) {
        return LOADED.computeIfAbsent(
                known(name), known -> ProfileFile.parse(known, new TextFile(known + SUFFIX, text(known))));
    }

    /** A profile that misreads its own samples is refused. */
    public static DeviceProfile parse(String name, TextFile file) {
        DeviceProfile profile = ProfileFile.parse(name, file);
        profile.examples().forEach(example -> new ProfileExampleCheck(profile, example).verify());
        return profile;
    }

    /** The YAML of a shipped profile, for a user to start from. */
    public static String text(String name) {
        try (InputStream in = requireNonNull(DeviceProfile.class.getResourceAsStream(known(name) + SUFFIX))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The profile that has its registers: a meter's for a genset with only a contact, and otherwise itself. */
    public static DeviceProfile withRegisters(DeviceProfile profile) {
        return profile.twoWireStart().map(contact -> shipped(contact.meter())).orElse(profile);
    }

    private static String known(String name) {
        return NAMES.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("that profile is not known. "
                        + Spelling.hint(
                                name,
                                inScanOrder().stream().map(DeviceProfile::name).toList())));
    }
}
