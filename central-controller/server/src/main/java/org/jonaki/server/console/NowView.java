package org.jonaki.server.console;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.i18n.Localizer;

/** The first page. */
public final class NowView {

    private final ConsolePage page;
    private final Localizer i18n;
    private final ControlStatus status;
    private final RuntimeEstimate runtime;

    /** One large figure. {@code fill} is how full its bar is; without one it has no bar. */
    public record Tile(String icon, LabelledValue content, OptionalDouble fill) {}

    /** A category of loads. */
    public record CategoryRow(Id category, Badge badge) {}

    NowView(ConsolePage page) {
        this.page = page;
        i18n = page.i18n();
        status = page.status();
        runtime = new RuntimeEstimate(status, page.time());
    }

    public StatusHeadline headline() {
        return StatusHeadline.of(page);
    }

    public PowerFlowDiagram flow() {
        return PowerFlowDiagram.of(status, i18n);
    }

    public String reason() {
        return i18n.retell(status.reason());
    }

    public List<Tile> reserves() {
        Stream<Tile> battery = status.balance().batteries().isEmpty()
                ? Stream.empty()
                : Stream.of(new Tile(
                        "battery", battery(), status.balance().storage().soc()));
        return Stream.concat(battery, status.balance().gensets().stream().map(this::fuel))
                .toList();
    }

    public List<LabelledValue> supply() {
        return List.of(
                quality("frequency", SupplyQuality.ofFrequency(status), 2, "hz"),
                quality("voltage", SupplyQuality.ofVoltage(status), 0, "v"),
                new LabelledValue(
                        i18n.text("now.online"),
                        i18n.number(status.cpusOnline(), 0),
                        i18n.text("now.of", status.cpus().size())));
    }

    public List<CategoryRow> loads() {
        return page.site().categoryIds().stream()
                .map(category -> new CategoryRow(category, badgeOf(category, page)))
                .toList();
    }

    /** When what is off will be back; empty if nothing is. */
    public String whenLoadsReturn() {
        if (status.shed().isEmpty() || status.directives().isEmergencyStop()) {
            return "";
        }
        Optional<StandingOrders.StandingOrder> ordered = status.directives().all().stream()
                .filter(one -> one.request().action() == OperatorAction.SHED)
                .min(Comparator.comparing(one ->
                        page.site().categoryIds().indexOf(new Id(one.request().subject()))));
        if (ordered.isPresent()) {
            return page.snapshot()
                    .remaining(ordered.get())
                    .map(left -> i18n.text("now.ordered-until", page.time().plus(left)))
                    .orElse(i18n.text("now.ordered"));
        }
        return runtime.rationedUntil()
                .map(time -> i18n.text("now.rationed-until", time))
                .orElse(i18n.text("now.until-spare"));
    }

    public List<OrderView> orders() {
        return OrderView.all(page);
    }

    static Badge badgeOf(Id category, ConsolePage page) {
        ControlStatus status = page.status();
        if (status.stage() != ControlStatus.Stage.IN_COMMAND) {
            return Badge.Tone.QUIET.badge(page.i18n().text("load.unknown"));
        }
        if (status.balance().isBlackout() || status.directives().isEmergencyStop()) {
            return Badge.Tone.BAD.badge(page.i18n().text("load.off"));
        }
        int place = status.shed().indexOf(category);
        if (place == 0 && status.decisions().shedding().isRotating()) {
            return Badge.Tone.BUSY.badge(page.i18n().text("load.by-turns"));
        }
        return place < 0
                ? Badge.Tone.GOOD.badge(page.i18n().text("load.on"))
                : Badge.Tone.BAD.badge(page.i18n().text("load.off"));
    }

    private LabelledValue battery() {
        String label = i18n.text("now.battery");
        if (status.balance().storage().soc().isEmpty()) {
            return new LabelledValue(label, Localizer.NO_VALUE, i18n.text("source.unknown"));
        }
        if (status.balance().isBlackout() || status.directives().isEmergencyStop()) {
            return new LabelledValue(label, Localizer.NO_VALUE, i18n.text("now.not-serving"));
        }
        String basis = runtime.isForecast() ? "forecast" : "present";
        return runtime.battery()
                .map(left -> new LabelledValue(
                        label,
                        i18n.duration(left),
                        i18n.text(
                                "now.battery." + basis,
                                roundedToTenMinutes(page.time().plus(left)))))
                .orElseGet(() -> new LabelledValue(
                        label, i18n.text("now.lasts." + basis), i18n.text("now.lasts." + basis + ".note")));
    }

    private Tile fuel(SourceStatus<Genset> genset) {
        String label = status.gensets().size() == 1 ? i18n.text("now.fuel") : i18n.text("now.fuel-of", genset.id());
        OptionalDouble level = genset.readings().valid(Quantity.FUEL_LEVEL);
        return RuntimeEstimate.fuel(genset)
                .map(left -> new Tile(
                        "fuel",
                        new LabelledValue(
                                label,
                                i18n.quantity((double) left.toSeconds() / 3_600, left.toHours() < 10 ? 1 : 0, "h"),
                                i18n.text(
                                        genset.state() == SourceState.RUNNING ? "now.fuel.running" : "now.fuel.resting",
                                        i18n.percent(level.orElse(0)))),
                        level))
                .orElseGet(() -> new Tile(
                        "fuel",
                        new LabelledValue(
                                label,
                                Localizer.NO_VALUE,
                                i18n.text(genset.source().tank().isEmpty() ? "now.no-tank" : "now.no-gauge")),
                        OptionalDouble.empty()));
    }

    private LabelledValue quality(String key, SupplyQuality seen, int decimals, String unit) {
        String note = !seen.isOutOfBand() ? "now.normal" : seen.isLow() ? "now.low" : "now.high";
        return new LabelledValue(
                i18n.text("now." + key),
                i18n.quantity(seen.value(), decimals, unit),
                i18n.text(seen.value().isEmpty() ? "load.unknown" : note));
    }

    /** A time to the minute would pass for more than an estimate. */
    private static Instant roundedToTenMinutes(Instant time) {
        return Instant.ofEpochSecond(Math.round((double) time.getEpochSecond() / 600) * 600);
    }
}
