package org.jonaki.server.enrolment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Settings;
import org.jonaki.protocol.text.RefusalException;

/**
 * A CPU that has joined, now or once.
 *
 * @param keyName of the one key that speaks for it
 * @param scanLines the lines on which it looks for devices
 * @param approval what it was last approved with, which outlasts a replacement of its box
 * @param inventory the devices that it had found by then
 * @param settings the latest; empty for one that has never been given any
 */
public record EnrolledCpu(
        Id cpu,
        State state,
        String keyName,
        Instant joined,
        List<String> scanLines,
        Optional<CpuApproval> approval,
        Optional<Inventory> inventory,
        Optional<SettingsVersion> settings) {
    /** Where it stands. */
    public enum State {
        /** It may say what it has found, and nothing else that it says counts. */
        WAITING,
        APPROVED,
        /** Its key is no longer trusted. The connection stays in the site, to be given another box. */
        REVOKED,
        /** The connection is gone from the site. Its intervals are kept. */
        RETIRED
    }

    /** One version of a CPU's settings. */
    public record SettingsVersion(long number, String text) {}

    public boolean mayConnect() {
        return state == State.WAITING || state == State.APPROVED;
    }

    /** The name in its certificate. With the key in it, that of a replaced box opens nothing. */
    public String certificateName() {
        return cpu + "." + keyName;
    }

    /** {@code said} is its latest inventory. One that lists no devices does not undo what it had found. */
    public Optional<Inventory> bestInventory(Optional<Inventory> reported) {
        return reported.filter(inventory -> !inventory.devices().isEmpty()).or(this::inventory);
    }

    EnrolledCpu withState(State other) {
        return new EnrolledCpu(cpu, other, keyName, joined, scanLines, approval, inventory, settings);
    }

    EnrolledCpu rejoined(String key, Instant now, List<String> lines) {
        return new EnrolledCpu(cpu, State.WAITING, key, now, lines, approval, Optional.empty(), settings);
    }

    EnrolledCpu approved(CpuApproval given, Optional<Inventory> devices) {
        return new EnrolledCpu(cpu, State.APPROVED, keyName, joined, scanLines, Optional.of(given), devices, settings);
    }

    /** The same text keeps its number. */
    EnrolledCpu withSettings(String text) {
        if (text.getBytes(UTF_8).length > Settings.MAX_TEXT_BYTES
                || text.chars().anyMatch(c -> c < ' ' && "\n\r\t".indexOf(c) < 0)) {
            throw RefusalException.malformed(
                    "settings must be plain text of at most " + Settings.MAX_TEXT_BYTES + " bytes");
        }
        SettingsVersion next = settings.filter(last -> last.text().equals(text))
                .orElseGet(() -> new SettingsVersion(
                        settings.map(SettingsVersion::number).orElse(0L) + 1, text));
        return new EnrolledCpu(cpu, state, keyName, joined, scanLines, approval, inventory, Optional.of(next));
    }
}
