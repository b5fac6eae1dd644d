package org.jonaki.server.enrolment;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.request.RequestValues;

/**
 * What a join code allows the CPU that uses it.
 *
 * @param cpu the id that it gets; empty for the next free one
 * @param replaces whether that may be the id of a CPU that has joined before, whose key then stops working
 * @param scan the Modbus lines on which it is to look for devices
 */
public record JoinInvitation(Optional<Id> cpu, boolean replaces, List<String> scan, Instant expires, String issuer) {
    private static final Duration DEFAULT_VALIDITY = Duration.ofMinutes(15);
    private static final int MAX_SCAN_LINES = 8;

    /** Leaves room for the suffix {@code -pv} in the id of its solar array. */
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
            throw RefusalException.conflict("enrolment.replace-needs-cpu");
        }
        if (former.isPresent() && former.get().state() == EnrolledCpu.State.RETIRED) {
            throw RefusalException.conflict("enrolment.id-retired", former.get().cpu());
        }
        Optional<Id> unlisted = cpu.filter(id -> snapshot.siteFile().cpu(id).isEmpty());
        if (unlisted.isPresent() && unlisted.get().text().length() > MAX_NEW_ID_LENGTH) {
            throw RefusalException.malformed("enrolment.id-too-long", MAX_NEW_ID_LENGTH);
        }
        List<String> scan = options.scan()
                .map(lines -> RequestValues.parseEach("scan", lines, JoinInvitation::requireScanLine))
                .or(() -> former.map(EnrolledCpu::scanLines))
                .orElse(List.of("usb"));
        if (scan.size() > MAX_SCAN_LINES) {
            throw RefusalException.malformed("enrolment.too-many-lines", MAX_SCAN_LINES);
        }
        Instant expires = now.plus(options.validity().orElse(DEFAULT_VALIDITY)).truncatedTo(ChronoUnit.SECONDS);
        var invitation = new JoinInvitation(cpu, options.replace(), scan, expires, actor);
        invitation.requireUsableId(snapshot, RefusalException.Kind.CONFLICT);
        return invitation;
    }

    /** Checked when the code is made, and again when it is used, since another CPU may have taken the id meanwhile. */
    void requireUsableId(RegistrySnapshot snapshot, RefusalException.Kind refusal) {
        if (!replaces && cpu.flatMap(snapshot::find).isPresent()) {
            throw new RefusalException(refusal, CodedText.of("enrolment.joined-before", cpu.orElseThrow()));
        }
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
