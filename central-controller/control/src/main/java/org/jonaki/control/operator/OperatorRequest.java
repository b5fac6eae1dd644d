package org.jonaki.control.operator;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;

/**
 * One thing that a person asks for.
 *
 * @param subject a source, breaker, category or alarm; empty for the whole site
 * @param duration how long an override lasts; empty until it is ended
 */
public record OperatorRequest(
        OperatorAction action, String subject, OptionalDouble kw, Optional<Duration> duration, String who, String why) {
    /** What is wrong with it at this site, whatever state the village is in. */
    public Optional<CodedText> validate(Site site) {

        if (duration.isPresent() && !action.isOverride()) {
            return Optional.of(CodedText.of("request.for-not-taken", action));
        }
        if (kw.isPresent()
                && !Set.of(OperatorAction.RUN, OperatorAction.LIMIT, OperatorAction.HEAT)
                        .contains(action)) {
            return Optional.of(CodedText.of("request.kw-not-taken", action));
        }
        return switch (action) {
            case EMERGENCY_STOP, RESUME, BLACK_START ->
                refuseIf(!subject.isEmpty(), "request.subject-not-taken", action);
            case ACKNOWLEDGE, CLEAR -> refuseIf(subject.isEmpty(), "request.alarm-missing");
            default -> subjectError(site).or(() -> powerError(site)).or(() -> lockOutError(site));
        };
    }

    /** Such as {@code run diesel at 20 kW for 30 min}. */
    public CodedText describe() {
        CodedText what = CodedText.of("request." + Spelling.word(action), subject);
        CodedText withPower = kw.isPresent() ? CodedText.of("request.at-power", what, kw.getAsDouble()) : what;
        return duration.map(time -> Math.rint((double) time.toSeconds() / 6) / 10)
                .map(minutes -> CodedText.of("request.for-minutes", withPower, minutes))
                .orElse(withPower);
    }

    static Optional<CodedText> refuseIf(boolean wrong, String code, Object... args) {
        return wrong ? Optional.of(CodedText.of(code, args)) : Optional.empty();
    }

    private Optional<CodedText> subjectError(Site site) {
        List<String> known = action.subjects(site).stream().map(Id::text).toList();
        if (known.isEmpty()) {
            return Optional.of(CodedText.of("request.no-subjects", action));
        }
        return known.contains(subject)
                ? Optional.empty()
                : Optional.of(CodedText.of(
                        "request.wrong-subject",
                        BadInputException.quote(subject),
                        action,
                        Spelling.hint(subject, known)));
    }

    private Optional<CodedText> powerError(Site site) {
        if (kw.isEmpty()) {
            return refuseIf(action == OperatorAction.LIMIT || action == OperatorAction.HEAT, "request.kw-missing");
        }
        Source source = site.sources().stream()
                .filter(one -> one.id().text().equals(subject))
                .findFirst()
                .orElseThrow();
        if (action == OperatorAction.HEAT) {
            return refuseIf(!Range.NOT_NEGATIVE.contains(kw.getAsDouble()), "request.kw-range", 0, "1e12");
        }
        double minKw = source instanceof Dispatchable dispatchable ? dispatchable.minKw() : 0;
        boolean inRange = Range.between(minKw, source.ratedKw()).contains(kw.getAsDouble());
        return refuseIf(!inRange, "request.kw-range", minKw, source.ratedKw());
    }

    private Optional<CodedText> lockOutError(Site site) {
        if (action != OperatorAction.LOCK_OUT) {
            return Optional.empty();
        }
        return site.cpus().stream()
                .filter(cpu -> cpu.contactor().isEmpty()
                        && site.sourcesAt(cpu).stream().anyMatch(Source::canForm))
                .filter(cpu -> site.pathTo(cpu.feeder()).contains(new Id(subject)))
                .findFirst()
                .map(cpu -> CodedText.of("request.no-contactor", subject, cpu.id()));
    }
}
