package org.jonaki.server.register;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;

/**
 * What a join code allows.
 *
 * @param cpu the id that its user gets; empty for the next free one
 * @param replaces whether that may be the id of a CPU which has joined before, whose key then stops working
 * @param scan the lines on which its user is to look for devices
 */
public record Invitation(Optional<Id> cpu, boolean replaces, List<String> scan, Instant expires, String by) {
    private static final Duration USUAL_LIFE = Duration.ofMinutes(15);
    private static final int MOST_LINES = 8;

    /** Leaves room for the id of its array. */
    private static final int LONGEST_NEW_ID = 37;

    private static final Pattern LINE =
            Pattern.compile("usb|/dev/[\\w/:.-]+|(?:rtu-)?tcp://" + JoinCode.HOST + "(?::([1-9]\\d{0,4}))?");

    static Invitation of(Form form, Roll roll, Instant now, String by) {
        form.allow("cpu", "replace", "scan", "for");
        Optional<Id> cpu = form.optional("cpu", form::id);
        Optional<Member> former = cpu.flatMap(roll::member);
        if (form.flag("replace") && former.isEmpty()) {
            throw Refusal.conflict("replace needs cpu, with the id of a CPU that has joined");
        }
        if (former.filter(member -> member.state() == Member.State.RETIRED).isPresent()) {
            throw Refusal.conflict(cpu.orElseThrow() + " is retired, and its id stays with its books. Choose another.");
        }
        if (cpu.filter(id -> id.text().length() > LONGEST_NEW_ID
                        && roll.file().cpu(id).isEmpty())
                .isPresent()) {
            throw Refusal.malformed("cpu must be at most " + LONGEST_NEW_ID + " characters");
        }
        List<String> scan = form.optional("scan", key -> form.list(key, Invitation::line))
                .or(() -> former.map(Member::scan))
                .orElse(List.of("usb"));
        if (scan.size() > MOST_LINES) {
            throw Refusal.malformed("scan must list at most " + MOST_LINES + " lines");
        }
        Duration life =
                form.optional("for", key -> form.duration(key, "1min", "7d")).orElse(USUAL_LIFE);
        var invitation =
                new Invitation(cpu, form.flag("replace"), scan, now.plus(life).truncatedTo(ChronoUnit.SECONDS), by);
        invitation.clashIn(roll).ifPresent(why -> {
            throw Refusal.conflict(why);
        });
        return invitation;
    }

    Optional<String> clashIn(Roll roll) {
        return cpu.filter(id -> !replaces && roll.member(id).isPresent())
                .map(id -> id + " has joined before. To put another box in its place, make a code with replace.");
    }

    private static String line(String text) {
        Matcher parts = LINE.matcher(text);
        if (!parts.matches()
                || text.contains("..")
                || (parts.group(1) != null && Integer.parseInt(parts.group(1)) > 65_535)) {
            throw new IllegalArgumentException(
                    "a line is usb, a serial port under /dev, tcp://HOST:PORT or rtu-tcp://HOST:PORT");
        }
        return text;
    }
}
