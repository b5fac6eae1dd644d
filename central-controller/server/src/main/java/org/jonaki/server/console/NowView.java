package org.jonaki.server.console;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.i18n.Localizer;

/** The first page. */
public final class NowView extends PageView {
    private final RuntimeEstimate runtime;

    /** One large figure. {@code fill} is how full its bar is; without one it has no bar. */
    public record Tile(String icon, LabelledValue content, OptionalDouble fill) {}

    NowView(ConsolePage page) {
        super(page);
        runtime = new RuntimeEstimate(snapshot);
    }

    /** How long the battery and each genset's fuel will last. */
    public List<Tile> reserves() {
        var tiles = new ArrayList<Tile>();
        if (!site.storage().isEmpty()) {
            tiles.add(new Tile("battery", battery(), snapshot.power().batterySoc()));
        }
        snapshot.sources(Genset.class).forEach(genset -> tiles.add(fuel(genset)));
        return tiles;
    }

    public List<LabelledValue> supply() {
        String total = i18n.text("now.of", snapshot.cpus().size());
        return List.of(
                quality("now.frequency", SupplyQuality.ofFrequency(snapshot), 2, "hz"),
                quality("now.voltage", SupplyQuality.ofVoltage(snapshot), 0, "v"),
                labelled("now.online", i18n.number(snapshot.cpusOnline(), 0), total));
    }

    /** Empty if nothing is shed. */
    public String whenLoadsReturn() {
        if (snapshot.shedding().categories().isEmpty() || snapshot.orders().isEmergencyStop()) {
            return "";
        }
        Optional<StandingOrders.StandingOrder> widestOrder = snapshot.orders().all().stream()
                .filter(order -> order.request().action() == OperatorAction.SHED)
                .min(Comparator.comparing(order ->
                        site.categoryIds().indexOf(new Id(order.request().subject()))));
        if (widestOrder.isPresent()) {
            return snapshot.timeLeft(widestOrder.get())
                    .map(left -> i18n.text("now.ordered-until", page.time().plus(left)))
                    .orElse(i18n.text("now.ordered"));
        }
        return runtime.rationedUntil()
                .map(time -> i18n.text("now.rationed-until", time))
                .orElse(i18n.text("now.until-spare"));
    }

    private LabelledValue battery() {
        if (snapshot.power().batterySoc().isEmpty()) {
            return labelled("now.battery", Localizer.NO_VALUE, i18n.text("source.unknown"));
        }
        if (snapshot.power().blackout() || snapshot.orders().isEmergencyStop()) {
            return labelled("now.battery", Localizer.NO_VALUE, i18n.text("now.not-serving"));
        }
        String basis = runtime.isForecast() ? "forecast" : "present";
        Optional<Duration> left = runtime.battery();
        if (left.isEmpty()) {
            return labelled("now.battery", i18n.text("now.lasts." + basis), i18n.text("now.lasts." + basis + ".note"));
        }
        // To ten minutes, so that it reads as an estimate.
        long endS = Math.round((double) page.time().plus(left.get()).getEpochSecond() / 600) * 600;
        String note = i18n.text("now.battery." + basis, Instant.ofEpochSecond(endS));
        return labelled("now.battery", i18n.duration(left.get()), note);
    }

    private Tile fuel(SourceStatus<Genset> status) {
        OptionalDouble level = status.readings().valid(Quantity.FUEL_LEVEL);
        String label = snapshot.gensets().size() == 1 ? i18n.text("now.fuel") : i18n.text("now.fuel-of", status.id());
        Duration left = RuntimeEstimate.fuel(status).orElse(null);
        if (left == null) {
            String why = i18n.text(status.source().tank().isEmpty() ? "now.no-tank" : "now.no-gauge");
            return new Tile("fuel", new LabelledValue(label, Localizer.NO_VALUE, why), OptionalDouble.empty());
        }
        String hours = i18n.quantity((double) left.toSeconds() / 3_600, left.toHours() < 10 ? 1 : 0, "h");
        String key = status.state() == SourceState.RUNNING ? "now.fuel.running" : "now.fuel.resting";
        String note = i18n.text(key, i18n.percent(level.orElse(0)));
        return new Tile("fuel", new LabelledValue(label, hours, note), level);
    }

    private LabelledValue quality(String labelKey, SupplyQuality quality, int decimals, String unit) {
        String state = !quality.isOutOfBand() ? "now.normal" : quality.isLow() ? "now.low" : "now.high";
        String note = i18n.text(quality.value().isEmpty() ? "load.unknown" : state);
        return labelled(labelKey, i18n.quantity(quality.value(), decimals, unit), note);
    }
}
