package org.jonaki.server.console;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.billing.rating.TimedInterval;
import org.jonaki.control.ControlStatus;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.enrolment.EnrolledCpu;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.i18n.Localizer;

/** One CPU of the site. */
public final class CpuView {
    private static final Duration HISTORY = Duration.ofDays(3);
    private static final long MIN_INTERVAL_S = 10;

    private final ConsolePage page;
    private final Localizer i18n;
    private final ControlStatus.CpuStatus status;
    private final Cpu cpu;
    private final Map<Id, Duration> timeOff;
    private final Optional<InstallGuideView> enrolment;
    private final Optional<AccountView> account;

    CpuView(ConsolePage page, Id id) throws IOException {
        this.page = page;
        i18n = page.i18n();
        status = page.status().cpu(id).orElseThrow(() -> RefusalException.notFound("there is no such CPU"));
        cpu = status.cpu();
        timeOff = page.village()
                .records()
                .shortfalls()
                .inMonth(YearMonth.from(page.today()))
                .getOrDefault(id, Map.of());
        Optional<EnrolledCpu> member =
                page.village().registry().registry().snapshot().find(id);
        enrolment = member.isPresent() && page.may(Permission.VIEW_CUSTOMERS)
                ? Optional.of(new InstallGuideView(member.get(), page))
                : Optional.empty();
        MeterAssignment tenure = page.may(Permission.VIEW_CUSTOMERS)
                ? page.books().accounts().assignmentsOn(page.today()).get(id.text())
                : null;
        account = tenure == null ? Optional.empty() : Optional.of(new AccountView(page, tenure.account()));
    }

    public Cpu cpu() {
        return cpu;
    }

    public Badge badge() {
        return CpusView.badgeOf(status, page);
    }

    public List<AlarmCard> alarms() {
        return page.status().alarms().stream()
                .filter(alarm -> alarm.active() && (alarm.id() + ".").contains("." + cpu.id() + "."))
                .map(alarm -> new AlarmCard(alarm, page))
                .toList();
    }

    public List<LabelledValue> readings() {
        Readings meter = status.report().map(Report::meter).orElse(Readings.NONE);
        return List.of(
                new LabelledValue(i18n.text("cpu.power"), i18n.kw(status.loadKw())),
                new LabelledValue(i18n.text("now.voltage"), i18n.quantity(meter.valid(Quantity.VOLTAGE_V), 0, "v")),
                new LabelledValue(
                        i18n.text("now.frequency"), i18n.quantity(meter.valid(Quantity.FREQUENCY_HZ), 2, "hz")));
    }

    public List<EquipmentRow> categories() {

        return cpu.categories().stream()
                .map(category -> new EquipmentRow(
                        category,
                        "",
                        relayBadge(category),
                        timeOff.containsKey(category) ? i18n.text("cpu.missed", timeOff.get(category)) : "",
                        List.of()))
                .toList();
    }

    public List<EquipmentRow> sources() {
        return page.status()
                .balance()
                .sources()
                .filter(seen -> cpu.sources().contains(seen.id()))
                .map(seen -> EquipmentRow.of(seen, page))
                .toList();
    }

    public List<OrderView> orders() {
        return OrderView.all(page).stream()
                .filter(order -> cpu.sources().stream().anyMatch(order::concerns))
                .toList();
    }

    public List<LabelledValue> link() {
        String link = status.report().isEmpty() ? "cpu.offline" : status.agrees() ? "cpu.following" : "cpu.catching-up";
        var facts = new ArrayList<>(List.of(
                new LabelledValue(i18n.text("cpu.id"), cpu.id().text()),
                new LabelledValue(
                        i18n.text("cpu.feeder"), cpu.feeder().map(Id::text).orElse(i18n.text("network.bus"))),
                new LabelledValue(i18n.text("cpu.link"), i18n.text(link))));
        status.report()
                .flatMap(report -> report.local().connection())
                .ifPresent(state ->
                        facts.add(new LabelledValue(i18n.text("cpu.contactor"), i18n.constant("connection", state))));
        enrolment.ifPresent(one -> facts.add(new LabelledValue(
                i18n.text("cpu.box"),
                one.badge().text(),
                i18n.text("cpu.joined", i18n.format("day", one.member().joined())))));
        return facts;
    }

    /** Empty for one that has not joined, and for a reader who may not see the register. */
    public Optional<InstallGuideView> enrolment() {
        return enrolment;
    }

    public Optional<AccountView> account() {
        return account;
    }

    /** From its meter intervals, each spread over the quarters of an hour that it touches. */
    String chart() throws IOException {
        List<TimedInterval> intervals =
                page.books().meters().since(cpu.id().text(), page.time().minus(HISTORY)).stream()
                        // An agent's first interval is empty, and lasts a moment.
                        .filter(one -> one.isPlausible()
                                && Duration.between(one.from(), one.to()).toSeconds() >= MIN_INTERVAL_S)
                        .toList();
        TimeSeriesChart chart = TimeSeriesChart.ofQuarters(page, page.time().minus(HISTORY), page.time());
        if (!cpu.sources().isEmpty()) {
            chart.line("made", TimeSeriesChart.Style.AREA, meanKw(intervals, Interval.Energy::generationWh));
        }
        return chart.line("used", TimeSeriesChart.Style.LINE, meanKw(intervals, Interval.Energy::useWh))
                .json();
    }

    private Function<Instant, OptionalDouble> meanKw(
            List<TimedInterval> intervals, ToLongFunction<Interval.Energy> wh) {
        var byQuarter = new HashMap<Instant, List<Double>>();
        for (TimedInterval one : intervals) {
            double kw = (double) wh.applyAsLong(one.interval().energy())
                    * 3_600
                    / (double)
                            Math.max(1, Duration.between(one.from(), one.to()).toMillis());
            Instant first = TimeSeriesChart.quarterOf(
                    Collections.max(List.of(one.from(), page.time().minus(HISTORY))));
            Stream.iterate(
                            first,
                            time -> time.isBefore(one.to()) && time.isBefore(page.time()),
                            time -> time.plus(MetricStore.Resolution.QUARTER.length()))
                    .forEach(time -> byQuarter
                            .computeIfAbsent(time, start -> new ArrayList<>())
                            .add(kw));
        }
        return time -> byQuarter.getOrDefault(time, List.of()).stream()
                .mapToDouble(kw -> kw)
                .average();
    }

    private Badge relayBadge(Id category) {
        Report report = status.report().orElse(null);
        if (report != null && report.served().contains(category)) {
            return Badge.Tone.GOOD.badge(i18n.text("load.on"));
        }
        if (report != null && report.local().barred().contains(category)) {
            return Badge.Tone.WARNING.badge(
                    i18n.text(page.may(Permission.VIEW_CUSTOMERS) ? "load.unpaid" : "load.off"));
        }
        return report != null && report.shed().contains(category)
                ? Badge.Tone.BAD.badge(i18n.text(report.local().held().contains(category) ? "load.held" : "load.off"))
                : Badge.Tone.QUIET.badge(i18n.text("load.unknown"));
    }
}
