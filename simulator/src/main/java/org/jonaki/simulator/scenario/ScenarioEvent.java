package org.jonaki.simulator.scenario;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/**
 * One event of a scenario. Times are plant time, from the start of the run.
 *
 * @param length empty if it lasts to the end
 */
public record ScenarioEvent(
        Duration at, EventKind kind, Optional<Id> target, double amount, Optional<Duration> length) {

    /** Reads one entry of a scenario's list. */
    public static ScenarioEvent read(YamlSection event, Site site, Duration latest) {
        event.allow("at, do, target, amount, for");
        EventKind kind = Spelling.constant(EventKind.class, event.required("do").oneOf(EventKind.words()));
        YamlSection about = event.describedAs(kind.word());
        if (kind.amountRange().isEmpty()) {
            refuse(about, "amount");
        }
        if (kind.isInstant()) {
            refuse(about, "for");
        }
        Duration at = ScenarioFile.offset(about.required("at"), latest);
        Optional<Id> target = target(about, kind.target(), site);
        double amount = kind.amountRange()
                .map(range -> about.required("amount").number(range))
                .orElse(0.0);
        Optional<Duration> length = about.optional("for").map(YamlField::duration);
        return new ScenarioEvent(at, kind, target, amount, kind.isInstant() ? Optional.of(Duration.ZERO) : length);
    }

    public String describe() {
        return kind.word()
                + target.map(id -> " " + id).orElse("")
                + (kind.amountRange().isPresent() ? " (" + Range.plain(amount) + ")" : "");
    }

    /** Whether the repair at this event's end would also undo the other event. */
    boolean endUndoes(ScenarioEvent other) {
        return kind.repairGroup() == other.kind.repairGroup()
                && kind != EventKind.DETUNE
                && (target.equals(other.target) || other.kind == EventKind.OPEN || kind.target() == EventTarget.SITE);
    }

    /** The CPU whose devices or line it affects; empty for all or none. */
    Optional<Id> cpu(Site site) {
        return target.filter(id -> kind.target() != EventTarget.SITE)
                .map(id -> site.cpus().stream()
                        .filter(cpu -> kind.target() == EventTarget.DEVICE
                                && cpu.sources().contains(id))
                        .map(Cpu::id)
                        .findFirst()
                        .orElse(id));
    }

    private static Optional<Id> target(YamlSection event, EventTarget target, Site site) {
        if (target == EventTarget.NOTHING) {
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

    private static void refuse(YamlSection event, String key) {
        event.optional(key).ifPresent(field -> {
            throw field.problem("does not go with this event. Remove it.");
        });
    }
}
