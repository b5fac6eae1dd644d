package org.jonaki.simulator.virtual;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jonaki.server.store.DurableFiles;

/** Files in memory, on a machine whose power can fail in the middle of a write. */
final class VirtualDisk implements DurableFiles {
    private final Map<String, String> files = new HashMap<>();
    private final SplittableRandom random;
    private boolean failing;

    /** Unwinds the controller, which a real power cut would give no chance to tidy up. */
    static final class PowerCut extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    VirtualDisk(SplittableRandom random) {
        this.random = random;
    }

    void failDuringNextWrite() {
        failing = true;
    }

    @Override
    public Optional<String> read(String name, int mostBytes) {
        return Optional.ofNullable(files.get(name))
                .map(text ->
                        text.substring(0, Math.min(mostBytes, text.length())).strip());
    }

    @Override
    public void write(String name, String text) {
        if (failing) {
            failing = false;
            files.put(name, text.substring(0, random.nextInt(text.length() + 1)));
            throw new PowerCut();
        }
        files.put(name, text);
    }

    @Override
    public void rename(String from, String to) {
        files.put(to, requireNonNull(files.remove(from)));
    }

    @Override
    public String describe(String name) {
        return name;
    }
}
