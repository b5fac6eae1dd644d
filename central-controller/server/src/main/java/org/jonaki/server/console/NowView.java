package org.jonaki.server.console;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.control.Status;
import org.jonaki.control.balance.Seen;
import org.jonaki.control.operator.Action;
import org.jonaki.control.operator.Directives;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.words.Words;

/** The first page. */
public final class NowView {

    private final Page page;
    private final Words words;
    private final Status status;
    private final Endurance endurance;

    /** One large figure. {@code fill} is how full its bar is; without one it has no bar. */
    public record Tile(String icon, Fact fact, OptionalDouble fill) {}

    /** A category of loads. */
    public record Load(Id category, Mark mark) {}

    NowView(Page page) {
        this.page = page;
        words = page.words();
        status = page.status();
        endurance = new Endurance(status, page.time());
    }

    public Verdict verdict() {
        return Verdict.of(page);
    }

    public Flow flow() {
        return Flow.of(status, words);
    }

    public String reason() {
        return words.retell(status.reason());
    }

    public List<Tile> stores() {
        Stream<Tile> battery = status.balance().batteries().isEmpty()
                ? Stream.empty()
                : Stream.of(new Tile(
                        "battery", battery(), status.balance().storage().soc()));
        return Stream.concat(battery, status.balance().gensets().stream().map(this::fuel))
                .toList();
    }

    public List<Fact> supply() {
        return List.of(
                steadiness("frequency", Steadiness.ofFrequency(status), 2, "hz"),
                steadiness("voltage", Steadiness.ofVoltage(status), 0, "v"),
                new Fact(
                        words.say("now.online"),
                        words.number(status.cpusOnline(), 0),
                        words.say("now.of", status.cpus().size())));
    }

    public List<Load> loads() {
        return page.site().categoryIds().stream()
                .map(category -> new Load(category, markOf(category, page)))
                .toList();
    }

    /** When what is off will be back; empty if nothing is. */
    public String until() {
        if (status.shed().isEmpty() || status.directives().isEmergency()) {
            return "";
        }
        Optional<Directives.Directive> ordered = status.directives().all().stream()
                .filter(one -> one.request().action() == Action.SHED)
                .min(Comparator.comparing(one ->
                        page.site().categoryIds().indexOf(new Id(one.request().subject()))));
        if (ordered.isPresent()) {
            return page.snapshot()
                    .left(ordered.get())
                    .map(left -> words.say("now.ordered-until", page.time().plus(left)))
                    .orElse(words.say("now.ordered"));
        }
        return endurance
                .rationedUntil()
                .map(time -> words.say("now.rationed-until", time))
                .orElse(words.say("now.until-spare"));
    }

    public List<Order> orders() {
        return Order.allOn(page);
    }

    static Mark markOf(Id category, Page page) {
        Status status = page.status();
        if (status.stage() != Status.Stage.IN_COMMAND) {
            return Mark.Tone.QUIET.saying(page.words().say("load.unknown"));
        }
        if (status.balance().isBlackout() || status.directives().isEmergency()) {
            return Mark.Tone.BAD.saying(page.words().say("load.off"));
        }
        int place = status.shed().indexOf(category);
        if (place == 0 && status.decisions().shedding().isRotating()) {
            return Mark.Tone.BUSY.saying(page.words().say("load.by-turns"));
        }
        return place < 0
                ? Mark.Tone.GOOD.saying(page.words().say("load.on"))
                : Mark.Tone.BAD.saying(page.words().say("load.off"));
    }

    private Fact battery() {
        String label = words.say("now.battery");
        if (status.balance().storage().soc().isEmpty()) {
            return new Fact(label, Words.NO_VALUE, words.say("source.unknown"));
        }
        if (status.balance().isBlackout() || status.directives().isEmergency()) {
            return new Fact(label, Words.NO_VALUE, words.say("now.not-serving"));
        }
        String basis = endurance.isForecast() ? "forecast" : "present";
        return endurance
                .battery()
                .map(left -> new Fact(
                        label,
                        words.span(left),
                        words.say("now.battery." + basis, roughly(page.time().plus(left)))))
                .orElseGet(() ->
                        new Fact(label, words.say("now.lasts." + basis), words.say("now.lasts." + basis + ".note")));
    }

    private Tile fuel(Seen<Genset> genset) {
        String label = status.gensets().size() == 1 ? words.say("now.fuel") : words.say("now.fuel-of", genset.id());
        OptionalDouble level = genset.readings().valid(Quantity.FUEL_LEVEL);
        return Endurance.fuel(genset)
                .map(left -> new Tile(
                        "fuel",
                        new Fact(
                                label,
                                words.figure((double) left.toSeconds() / 3_600, left.toHours() < 10 ? 1 : 0, "h"),
                                words.say(
                                        genset.state() == SourceState.RUNNING ? "now.fuel.running" : "now.fuel.resting",
                                        words.percent(level.orElse(0)))),
                        level))
                .orElseGet(() -> new Tile(
                        "fuel",
                        new Fact(
                                label,
                                Words.NO_VALUE,
                                words.say(genset.source().tank().isEmpty() ? "now.no-tank" : "now.no-gauge")),
                        OptionalDouble.empty()));
    }

    private Fact steadiness(String key, Steadiness seen, int decimals, String unit) {
        String note = !seen.isOff() ? "now.normal" : seen.isLow() ? "now.low" : "now.high";
        return new Fact(
                words.say("now." + key),
                words.figure(seen.value(), decimals, unit),
                words.say(seen.value().isEmpty() ? "load.unknown" : note));
    }

    /** A time to the minute would pass for more than an estimate. */
    private static Instant roughly(Instant time) {
        return Instant.ofEpochSecond(Math.round((double) time.getEpochSecond() / 600) * 600);
    }
}
