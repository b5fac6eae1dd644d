package org.jonaki.control.operator;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;

/**
 * One thing that a person asks for.
 *
 * @param subject a source, breaker, category or alarm; empty for the whole site
 * @param duration how long an override lasts; empty until it is ended
 */
public record OperatorRequest(
        OperatorAction action, String subject, OptionalDouble kw, Optional<Duration> duration, String who, String why) {
    /** What is wrong with it at this site, whatever state the village is in. */
    public Optional<String> validate(Site site) {
        String word = Spelling.word(action);
        if (duration.isPresent() && !action.isOverride()) {
            return Optional.of("for does not go with " + word + ", which does not expire");
        }
        if (kw.isPresent()
                && !Set.of(OperatorAction.RUN, OperatorAction.LIMIT, OperatorAction.HEAT)
                        .contains(action)) {
            return Optional.of("kw does not go with " + word);
        }
        return switch (action) {
            case EMERGENCY_STOP, RESUME, BLACK_START ->
                Optional.of("subject does not go with " + word).filter(flaw -> !subject.isEmpty());
            case ACKNOWLEDGE, CLEAR ->
                Optional.of("subject is missing: give the alarm's id").filter(flaw -> subject.isEmpty());
            default -> subjectError(site).or(() -> powerError(site)).or(() -> lockOutError(site));
        };
    }

    /** Such as {@code run diesel at 20 kW for 30 min}. */
    public String describe() {
        return (Spelling.word(action) + " " + subject).strip()
                + (kw.isPresent() ? " at " + Range.plain(kw.getAsDouble()) + " kW" : "")
                + duration.map(time -> " for " + Range.plain(Math.rint((double) time.toSeconds() / 6) / 10) + " min")
                        .orElse("");
    }

    private Optional<String> subjectError(Site site) {
        List<String> known = action.subjects(site).stream().map(Id::text).toList();
        if (known.isEmpty()) {
            return Optional.of("this site has nothing that " + Spelling.word(action) + " can be aimed at");
        }
        return known.contains(subject)
                ? Optional.empty()
                : Optional.of("subject is " + BadInputException.quote(subject) + ", which " + Spelling.word(action)
                        + " cannot be aimed at. " + Spelling.hint(subject, known));
    }

    private Optional<String> powerError(Site site) {
        if (kw.isEmpty()) {
            return Optional.of("kw is missing")
                    .filter(flaw -> action == OperatorAction.LIMIT || action == OperatorAction.HEAT);
        }
        Source source = site.sources().stream()
                .filter(one -> one.id().text().equals(subject))
                .findFirst()
                .orElseThrow();
        Range range = action == OperatorAction.HEAT
                ? Range.NOT_NEGATIVE
                : Range.between(source instanceof Genset genset ? genset.minKw() : 0, source.ratedKw());
        return Optional.of("kw must be " + range.description()).filter(flaw -> !range.contains(kw.getAsDouble()));
    }

    private Optional<String> lockOutError(Site site) {
        if (action != OperatorAction.LOCK_OUT) {
            return Optional.empty();
        }
        return site.cpus().stream()
                .filter(cpu -> cpu.contactor().isEmpty()
                        && site.sourcesAt(cpu).stream().anyMatch(Source::canForm))
                .filter(cpu -> site.pathTo(cpu.feeder()).contains(new Id(subject)))
                .findFirst()
                .map(cpu -> subject + " cannot be made dead from here: " + cpu.id()
                        + " has a battery or genset on it, and no contactor. Isolate that by hand.");
    }
}
