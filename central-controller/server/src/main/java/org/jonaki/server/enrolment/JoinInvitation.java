package org.jonaki.server.enrolment;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.request.RequestValues;

/**
 * What a join code allows.
 *
 * @param cpu the id that its user gets; empty for the next free one
 * @param replaces whether that may be the id of a CPU which has joined before, whose key then stops working
 * @param scan the lines on which its user is to look for devices
 */
public record JoinInvitation(Optional<Id> cpu, boolean replaces, List<String> scan, Instant expires, String issuer) {
    private static final Duration DEFAULT_VALIDITY = Duration.ofMinutes(15);
    private static final int MAX_SCAN_LINES = 8;

    /** Leaves room for the id of its array. */
    private static final int MAX_NEW_ID_LENGTH = 37;

    private static final Pattern SCAN_LINE =
            Pattern.compile("usb|/dev/[\\w/:.-]+|(?:rtu-)?tcp://" + JoinCode.HOST + "(?::([1-9]\\d{0,4}))?");

    /** What a technician asks for. Whatever is empty takes its default. */
    public record Options(Optional<Id> cpu, boolean replace, Optional<List<String>> scan, Optional<Duration> validity) {
        /** For a simulated CPU, which has no lines to scan. */
        public static Options withoutScan(Id cpu, boolean replace) {
            return new Options(Optional.of(cpu), replace, Optional.of(List.of()), Optional.empty());
        }
    }

    static JoinInvitation of(Options options, RegistrySnapshot snapshot, Instant now, String actor) {

        Optional<Id> cpu = options.cpu();
        Optional<EnrolledCpu> former = cpu.flatMap(snapshot::find);
        if (options.replace() && former.isEmpty()) {
            throw RefusalException.conflict("replace needs cpu, with the id of a CPU that has joined");
        }
        if (former.filter(enrolled -> enrolled.state() == EnrolledCpu.State.RETIRED)
                .isPresent()) {
            throw RefusalException.conflict(
                    cpu.orElseThrow() + " is retired, and its id stays with its books. Choose another.");
        }
        if (cpu.filter(id -> id.text().length() > MAX_NEW_ID_LENGTH
                        && snapshot.siteFile().cpu(id).isEmpty())
                .isPresent()) {
            throw RefusalException.malformed("cpu must be at most " + MAX_NEW_ID_LENGTH + " characters");
        }
        List<String> scan = options.scan()
                .map(lines -> RequestValues.parseEach("scan", lines, JoinInvitation::requireScanLine))
                .or(() -> former.map(EnrolledCpu::scanLines))
                .orElse(List.of("usb"));
        if (scan.size() > MAX_SCAN_LINES) {
            throw RefusalException.malformed("scan must list at most " + MAX_SCAN_LINES + " lines");
        }
        Duration life = options.validity().orElse(DEFAULT_VALIDITY);
        var invitation =
                new JoinInvitation(cpu, options.replace(), scan, now.plus(life).truncatedTo(ChronoUnit.SECONDS), actor);
        invitation.conflictIn(snapshot).ifPresent(reason -> {
            throw RefusalException.conflict(reason);
        });
        return invitation;
    }

    Optional<String> conflictIn(RegistrySnapshot snapshot) {
        return cpu.filter(id -> !replaces && snapshot.find(id).isPresent())
                .map(id -> id + " has joined before. To put another box in its place, make a code with replace.");
    }

    private static String requireScanLine(String text) {
        Matcher parts = SCAN_LINE.matcher(text);
        if (!parts.matches()
                || text.contains("..")
                || (parts.group(1) != null && Integer.parseInt(parts.group(1)) > 65_535)) {
            throw new IllegalArgumentException(
                    "a line is usb, a serial port under /dev, tcp://HOST:PORT or rtu-tcp://HOST:PORT");
        }
        return text;
    }
}
