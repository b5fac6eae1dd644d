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
 * A CPU that has joined, whether or not it is still in service.
 *
 * @param keyName names the one key that it may connect with
 * @param scanLines the Modbus lines on which it looks for devices
 * @param approval its last approval, which is kept when its box is replaced
 * @param inventory the devices that it had found when it was approved
 * @param settings the latest version; empty if it has never been given any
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
    public enum State {
        /** Waiting for approval. Only its inventory is accepted. */
        WAITING,
        APPROVED,
        /** Its key is no longer trusted. The connection stays in the site, to be given another box. */
        REVOKED,
        /** The connection is gone from the site. Its intervals are kept. */
        RETIRED
    }

    /** One version of a CPU's settings. */
    public record SettingsVersion(long number, String text) {}

    static EnrolledCpu joining(Id cpu, String key, Instant now, List<String> lines) {
        return new EnrolledCpu(
                cpu, State.WAITING, key, now, lines, Optional.empty(), Optional.empty(), Optional.empty());
    }

    public boolean mayConnect() {
        return state == State.WAITING || state == State.APPROVED;
    }

    /** The name in its certificate. It includes the key, so that a replaced box's certificate is of no use. */
    public String certificateName() {
        return cpu + "." + keyName;
    }

    /** The reported inventory if that lists any device, or else the stored one. */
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

    /** Unchanged text keeps its version number. */
    EnrolledCpu withSettings(String text) {
        if (text.getBytes(UTF_8).length > Settings.MAX_TEXT_BYTES
                || text.chars().anyMatch(c -> c < ' ' && "\n\r\t".indexOf(c) < 0)) {
            throw RefusalException.malformed("enrolment.bad-settings", Settings.MAX_TEXT_BYTES);
        }
        long number = settings.map(last -> last.number() + (last.text().equals(text) ? 0 : 1))
                .orElse(1L);
        var next = new SettingsVersion(number, text);
        return new EnrolledCpu(cpu, state, keyName, joined, scanLines, approval, inventory, Optional.of(next));
    }
}
