package org.jonaki.server.web;

import static org.jonaki.server.web.Wording.figure;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jonaki.control.Status;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Seen;
import org.jonaki.control.balance.SeenBreaker;
import org.jonaki.control.network.BreakerSequence;
import org.jonaki.control.network.Line;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/** A snapshot put into the words and figures that the page shows, so that its templates hold no logic. */
public final class LiveView {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("EEE d MMM yyyy, HH:mm:ss", Locale.ENGLISH);

    /** Under this share of its rating, a battery is as good as idle. */
    private static final double IDLE = 0.003;

    private final Snapshot snapshot;
    private final Status status;
    private final Balance balance;
    private final Moment now;

    /** One large figure. {@code fill} is how full its bar is, from 0 to 1; without one it has no bar. */
    public record Tile(String key, String label, String value, String unit, String note, OptionalDouble fill) {}

    /** One CPU. {@code state} is online or offline. */
    public record Card(String name, String state, String load, List<Chip> chips) {}

    /** A category, source or alarm at a CPU. {@code state} is on, off, unpaid, unknown, source or trouble. */
    public record Chip(String text, String state) {}

    LiveView(Snapshot snapshot, Moment now) {
        this.snapshot = snapshot;
        this.status = snapshot.status();
        this.balance = status.balance();
        this.now = now;
    }

    public String siteName() {
        return balance.site().name();
    }

    public String time() {
        return TIME.format(snapshot.localTime());
    }

    public Headline headline() {
        return Headline.of(snapshot, now);
    }

    public String reason() {
        return status.reason();
    }

    public String online() {
        return status.cpusOnline() + " of " + status.cpus().size() + " online";
    }

    public List<Tile> tiles() {
        var tiles = new ArrayList<Tile>();
        tiles.add(new Tile(
                "load",
                "Village load",
                figure(status.loadKw(), 1),
                "kW",
                "at the customers' meters",
                OptionalDouble.empty()));
        if (!balance.arrays().isEmpty()) {
            String note = status.pvShare().stream()
                    .mapToObj(share -> "held to " + Wording.percent(share))
                    .findFirst()
                    .orElse(
                            balance.arrays().stream().allMatch(array -> array.state() == SourceState.STOPPED)
                                    ? "no sun"
                                    : "running free");
            tiles.add(power("pv", "Solar", balance.arrays(), note));
        }
        if (!balance.batteries().isEmpty()) {
            tiles.add(battery());
        }
        for (int index = 0; index < status.gensets().size(); index++) {
            Seen<Genset> genset = balance.gensets().get(index);
            String label = status.gensets().size() == 1 ? "Genset" : "Genset " + genset.id();
            tiles.add(power(
                    "genset",
                    label,
                    List.of(genset),
                    Wording.state(status.gensets().get(index))));
        }
        for (BreakerSequence breaker : status.network().switchboard().all()) {
            if (breaker.line().kind() != Line.Kind.FEEDER) {
                tiles.add(link(breaker.line()));
            }
        }
        String nominal = "nominal " + Range.plain(balance.site().frequencyHz()) + " Hz";
        tiles.add(new Tile(
                "frequency", "Frequency", figure(status.frequencyHz(), 2), "Hz", nominal, OptionalDouble.empty()));
        return tiles;
    }

    public List<Card> cards() {
        return status.cpus().stream().map(LiveView::card).toList();
    }

    private Tile battery() {
        OptionalDouble soc = balance.storage().soc();
        OptionalDouble kw = Balance.totalKw(balance.batteries());
        String note = "not answering";
        if (kw.isPresent()) {
            double size = Math.abs(kw.getAsDouble());
            String flow = kw.getAsDouble() < 0 ? "charging at " : "giving ";
            note = size < IDLE * ratedKw(balance.batteries())
                    ? "idle"
                    : flow + figure(OptionalDouble.of(size), 1) + " kW";
        }
        return new Tile(
                "battery",
                "Battery",
                figure(soc.stream().map(share -> share * 100).findFirst(), 0),
                "%",
                note,
                soc);
    }

    private Tile link(Line line) {
        SeenBreaker seen = balance.layout().breaker(line.id());
        String note = seen.isClosed() ? (seen.inflowKw() < 0 ? "exporting" : "importing") : Spelling.word(seen.state());
        return new Tile(
                "link",
                (line.isTie() ? "Tie " : "Grid ") + line.id(),
                figure(seen.kw().stream().map(Math::abs).findFirst(), 1),
                "kW",
                note,
                OptionalDouble.empty());
    }

    private static Tile power(String key, String label, List<? extends Seen<?>> sources, String note) {
        OptionalDouble kw = Balance.totalKw(sources);
        return new Tile(key, label, figure(kw, 1), "kW", note, OptionalDouble.of(kw.orElse(0) / ratedKw(sources)));
    }

    private static Card card(Status.CpuStatus cpu) {
        var chips = new ArrayList<Chip>();
        cpu.cpu().categories().forEach(category -> chips.add(new Chip(category.text(), relay(cpu.report(), category))));
        for (Id source : cpu.cpu().sources()) {
            OptionalDouble kw = cpu.report().flatMap(report -> report.source(source)).stream()
                    .flatMapToDouble(told -> told.readings().valid(Quantity.POWER_W).stream())
                    .map(watts -> watts / 1000)
                    .findFirst();
            chips.add(new Chip(source + " " + figure(kw, 1) + " kW", "source"));
        }
        cpu.report().stream()
                .flatMap(report -> Wording.troubles(report).stream())
                .forEach(trouble -> chips.add(new Chip(trouble, "trouble")));
        boolean online = cpu.report().isPresent();
        String load = cpu.cpu().categories().isEmpty() ? "" : figure(cpu.loadKw(), 2) + " kW";
        return new Card(cpu.cpu().name(), online ? "online" : "offline", online ? load : "offline", chips);
    }

    private static String relay(Optional<Report> report, Id category) {
        if (report.filter(latest -> latest.shed().contains(category)).isPresent()) {
            return "off";
        }
        if (report.filter(latest -> latest.local().barred().contains(category)).isPresent()) {
            return "unpaid";
        }
        return report.filter(latest -> latest.served().contains(category)).isPresent() ? "on" : "unknown";
    }

    private static double ratedKw(List<? extends Seen<?>> sources) {
        return sources.stream().mapToDouble(seen -> seen.source().ratedKw()).sum();
    }
}
