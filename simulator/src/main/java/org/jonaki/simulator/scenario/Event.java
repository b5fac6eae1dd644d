package org.jonaki.simulator.scenario;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/**
 * Something that befalls the village. Times are the plant's, from the start of the run.
 *
 * @param length empty if it lasts to the end
 */
public record Event(Duration at, Happening kind, Optional<Id> target, double amount, Optional<Duration> length) {

    /** Reads one entry of a scenario's list. */
    public static Event read(Section event, Site site, Duration latest) {
        event.allow("at", "do", "target", "amount", "for");
        Happening kind = Happening.named(event.required("do").oneOf(Happening.words()));
        Section about = event.about(kind.word());
        if (kind.amounts().isEmpty()) {
            refuse(about, "amount");
        }
        if (kind.isInstant()) {
            refuse(about, "for");
        }
        return new Event(
                ScenarioFile.offset(about.required("at"), latest),
                kind,
                target(about, kind.target(), site),
                kind.amounts()
                        .map(range -> about.required("amount").number(range))
                        .orElse(0.0),
                kind.isInstant()
                        ? Optional.of(Duration.ZERO)
                        : about.optional("for").map(Field::duration));
    }

    public String describe() {
        return kind.word()
                + target.map(id -> " " + id).orElse("")
                + (kind.amounts().isPresent() ? " (" + Range.plain(amount) + ")" : "");
    }

    /** Whether the mending at this event's end also mends what the other broke. */
    boolean endUndoes(Event other) {
        return kind.family() == other.kind.family()
                && kind != Happening.DETUNE
                && (target.equals(other.target) || other.kind == Happening.OPEN || kind.target() == Target.SITE);
    }

    /** The CPU whose devices or line it touches; empty for all, or none. */
    Optional<Id> cpu(Site site) {
        return target.filter(id -> kind.target() != Target.SITE)
                .map(id -> site.cpus().stream()
                        .filter(cpu ->
                                kind.target() == Target.DEVICE && cpu.sources().contains(id))
                        .map(Cpu::id)
                        .findFirst()
                        .orElse(id));
    }

    private static Optional<Id> target(Section event, Target target, Site site) {
        if (target == Target.NOTHING) {
            refuse(event, "target");
        }
        if (target.isOptional() && event.optional("target").isEmpty()) {
            return Optional.empty();
        }
        List<String> choices = target.choices(site).stream().map(Id::text).toList();
        if (choices.isEmpty()) {
            throw event.problem("needs " + target.description() + ", and the site has none");
        }
        return Optional.of(new Id(event.required("target").oneOf(choices)));
    }

    private static void refuse(Section event, String key) {
        event.optional(key).ifPresent(field -> {
            throw field.problem("does not go with this event. Remove it.");
        });
    }
}
