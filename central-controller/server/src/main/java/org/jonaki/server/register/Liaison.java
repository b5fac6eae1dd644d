package org.jonaki.server.register;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.Settings;
import org.jonaki.protocol.time.Moment;

/**
 * Stands between the broker and the control step. It keeps from the step whatever a CPU says that is not approved, and
 * repeats each CPU's settings until it has them. The control thread turns it; any may ask what a CPU has said.
 */
public final class Liaison {
    private static final Duration REPEAT = Duration.ofSeconds(5);

    /** Three of an agent's heartbeats. */
    private static final Duration SILENCE = Duration.ofMinutes(6);

    private final Map<Id, Word> words = new ConcurrentHashMap<>();
    private final Map<Id, Sent> sent = new HashMap<>();

    /** {@code keyName} is that which the CPU had at the time. */
    private record Word(Inventory inventory, String keyName, Moment heard) {}

    private record Sent(Settings settings, Moment at) {}

    /** Its latest inventory, while it is on the line. */
    public Optional<Inventory> saidBy(Member member, Moment now) {
        return Optional.ofNullable(words.get(member.cpu()))
                .filter(word -> member.mayConnect()
                        && word.keyName().equals(member.keyName())
                        && !now.isAtLeast(SILENCE, word.heard()))
                .map(Word::inventory);
    }

    /** Takes the inventories in, and returns what the step may act on. */
    public List<Message> screen(List<Message> inbox, Roll roll, Moment now) {
        var heeded = new ArrayList<Message>();
        for (Message message : inbox) {
            if (message instanceof Inventory inventory) {
                roll.member(inventory.cpu())
                        .ifPresent(member -> words.put(member.cpu(), new Word(inventory, member.keyName(), now)));
            } else if (counts(message, roll)) {
                heeded.add(message);
            }
            if (message instanceof Presence.OfCpu presence && !presence.online()) {
                words.remove(presence.cpu());
            }
        }
        return heeded;
    }

    public List<Settings> due(Roll roll, Moment now) {
        var due = new ArrayList<Settings>();
        for (Member member : roll.members().values()) {
            Optional<Settings> wanted = isBehind(member)
                    ? saidBy(member, now).flatMap(said -> settingsFor(member, said, roll.file()))
                    : Optional.empty();
            Sent last = sent.get(member.cpu());
            if (wanted.isEmpty()) {
                sent.remove(member.cpu());
            } else if (last == null || !last.settings().equals(wanted.get()) || now.isAtLeast(REPEAT, last.at())) {
                sent.put(member.cpu(), new Sent(wanted.get(), now));
                due.add(wanted.get());
            }
        }
        return due;
    }

    /** Whether it is approved, and last spoke of having other settings than its latest. */
    private boolean isBehind(Member member) {
        Word word = words.get(member.cpu());
        if (word == null
                || member.state() != Member.State.APPROVED
                || member.settings().isEmpty()) {
            return false;
        }
        Inventory.InForce held = word.inventory().inForce().orElse(null);
        return held == null
                || (!held.isLocal() && held.version() != member.settings().get().number());
    }

    private static Optional<Settings> settingsFor(Member member, Inventory said, Site site) {
        return member.settings()
                .filter(latest -> said.refusal()
                        .filter(refusal -> refusal.version() == latest.number())
                        .isEmpty())
                .map(latest -> new Settings(
                        said.microgrid(),
                        member.cpu(),
                        said.boot(),
                        latest.number(),
                        latest.text(),
                        new Settings.Village(site.voltageV(), site.frequencyHz(), Set.copyOf(site.categoryIds()))));
    }

    private static boolean counts(Message message, Roll roll) {
        if (message instanceof Report report) {
            return roll.heeds(report.cpu());
        }
        return !(message instanceof Intervals batch) || roll.heeds(batch.cpu());
    }
}
