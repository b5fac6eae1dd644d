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
import org.jonaki.billing.Account;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.billing.rating.TimedInterval;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.enrolment.EnrolledCpu;
import org.jonaki.server.enrolment.EnrolmentServices;
import org.jonaki.server.history.UnservedTimeStore;

/** One CPU of the site. */
public final class CpuView extends PageView {
    private static final Duration HISTORY = Duration.ofDays(3);
    private static final long MIN_INTERVAL_MS = 10_000;

    private final CpuStatus status;
    private final Cpu cpu;
    private final Map<Id, Duration> timeOff;
    private final Optional<InstallGuideView> enrolment;
    private final Optional<Account> account;

    CpuView(ConsolePage page, Id id, EnrolmentServices services, UnservedTimeStore unserved) throws IOException {
        super(page);
        status = snapshot.cpu(id).orElseThrow(() -> RefusalException.notFound("api.no-cpu"));
        cpu = status.cpu();
        timeOff = unserved.inMonth(YearMonth.from(page.today())).getOrDefault(id, Map.of());
        Optional<EnrolledCpu> enrolled = services.registry().snapshot().find(id);
        boolean mayKnowCustomer = page.may(Permission.VIEW_CUSTOMERS);
        enrolment = enrolled.isPresent() && mayKnowCustomer
                ? Optional.of(new InstallGuideView(enrolled.get(), page, services))
                : Optional.empty();
        var accounts = page.billing().accounts();
        MeterAssignment assignment =
                mayKnowCustomer ? accounts.assignmentsOn(page.today()).get(id.text()) : null;
        account = assignment == null ? Optional.empty() : Optional.of(accounts.get(assignment.account()));
    }

    public Cpu cpu() {
        return cpu;
    }

    public Badge badge() {
        return CpusView.badgeOf(status, this);
    }

    public List<AlarmCard> alarms() {
        return snapshot.alarms().stream()
                .filter(alarm -> alarm.active() && (alarm.id() + ".").contains("." + cpu.id() + "."))
                .map(alarm -> new AlarmCard(alarm, page))
                .toList();
    }

    public List<LabelledValue> readings() {
        Readings meter = status.report().map(Report::meter).orElse(Readings.NONE);
        return List.of(
                labelled("cpu.power", i18n.kw(status.loadKw())),
                labelled("now.voltage", i18n.quantity(meter.valid(Quantity.VOLTAGE_V), 0, "v")),
                labelled("now.frequency", i18n.quantity(meter.valid(Quantity.FREQUENCY_HZ), 2, "hz")));
    }

    public List<EquipmentView.Row> categories() {

        return cpu.categories().stream()
                .map(category ->
                        new EquipmentView.Row(category, "", relayBadge(category), timeOffNote(category), List.of()))
                .toList();
    }

    public List<EquipmentView.Row> sources() {
        return new EquipmentView(page).sources(source -> cpu.sources().contains(source.id()));
    }

    public List<OrderView> orders() {
        return page.ordersOn(cpu.sources());
    }

    public List<LabelledValue> link() {
        String link = status.report().isEmpty()
                ? "cpu.offline"
                : status.leaseConfirmed() ? "cpu.following" : "cpu.catching-up";
        var values = new ArrayList<>(List.of(
                labelled("cpu.id", cpu.id().text()),
                labelled("cpu.feeder", cpu.feeder().map(Id::text).orElse(i18n.text("network.bus"))),
                labelled("cpu.link", i18n.text(link))));
        status.report()
                .flatMap(report -> report.local().connection())
                .ifPresent(state -> values.add(labelled("cpu.contactor", i18n.constant("connection", state))));
        enrolment.ifPresent(guide -> values.add(labelled(
                "cpu.box",
                guide.badge().text(),
                i18n.text("cpu.joined", i18n.format("day", guide.cpu().joined())))));
        return values;
    }

    /** Empty for one that has not joined, and for a reader who may not see customers. */
    public Optional<InstallGuideView> enrolment() {
        return enrolment;
    }

    public Optional<Account> account() {
        return account;
    }

    /** From its meter intervals, each spread over the quarters of an hour that it touches. */
    String chart() throws IOException {
        Instant from = page.time().minus(HISTORY);
        List<TimedInterval> intervals = page.billing().meters().since(cpu.id().text(), from);
        TimeSeriesChart chart = TimeSeriesChart.ofQuarters(page, from, page.time());
        if (!cpu.sources().isEmpty()) {
            chart.line("made", LineStyle.AREA, meanKw(intervals, Interval.Energy::generationWh));
        }
        return chart.line("used", LineStyle.LINE, meanKw(intervals, Interval.Energy::useWh))
                .json();
    }

    private Function<Instant, OptionalDouble> meanKw(
            List<TimedInterval> intervals, ToLongFunction<Interval.Energy> wh) {
        var byQuarter = new HashMap<Instant, List<Double>>();
        for (TimedInterval metered : intervals) {
            long lengthMs = Duration.between(metered.from(), metered.to()).toMillis();
            // An agent's first interval is empty, and lasts a moment.
            if (!metered.isPlausible() || lengthMs < MIN_INTERVAL_MS) {
                continue;
            }
            double kw = (double) wh.applyAsLong(metered.interval().energy()) * 3_600 / (double) lengthMs;
            Instant from = Collections.max(List.of(metered.from(), page.time().minus(HISTORY)));
            for (Instant quarter :
                    TimeSeriesChart.quarters(from, Collections.min(List.of(metered.to(), page.time())))) {
                byQuarter.computeIfAbsent(quarter, start -> new ArrayList<>()).add(kw);
            }
        }
        return time -> byQuarter.getOrDefault(time, List.of()).stream()
                .mapToDouble(kw -> kw)
                .average();
    }

    private String timeOffNote(Id category) {
        return timeOff.containsKey(category) ? i18n.text("cpu.missed", timeOff.get(category)) : "";
    }

    private Badge relayBadge(Id category) {
        Report report = status.report().orElse(null);
        if (report != null && report.served().contains(category)) {
            return badge(Tone.GOOD, "load.on");
        }
        if (report != null && report.local().barred().contains(category)) {
            return badge(Tone.WARNING, page.may(Permission.VIEW_CUSTOMERS) ? "load.unpaid" : "load.off");
        }
        return report != null && report.shed().contains(category)
                ? badge(Tone.BAD, report.local().held().contains(category) ? "load.held" : "load.off")
                : badge(Tone.QUIET, "load.unknown");
    }
}
