package org.jonaki.server.console;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jonaki.billing.LedgerEntry;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.server.form.Form;
import org.jonaki.server.history.HistoryMetric;
import org.jonaki.server.history.HistoryPeriod;
import org.jonaki.server.i18n.Localizer;

/** A month's energy, fuel, outages, fairness and money. */
public final class ReportView {
    private final ConsolePage page;
    private final Map<Id, Map<Id, Duration>> timeOff;
    private final Map<LedgerEntry.Book, Long> credits;
    private final Localizer i18n;
    private final YearMonth month;
    private final Instant from;
    private final Instant to;
    private final HistoryPeriod period;
    private final Map<LocalDate, Long> usedWh;

    /** How evenly the households that have one category went without it. */
    public record FairnessRow(Id category, int households, String mean, String longest, String evenness) {}

    ReportView(ConsolePage page) throws IOException {
        this.page = page;
        i18n = page.i18n();
        month = page.parameter("month").isEmpty()
                ? YearMonth.from(page.today())
                : Form.monthIn(page.parameter("month"));
        from = midnight(month.atDay(1));
        to = Collections.max(List.of(
                from, Collections.min(List.of(midnight(month.plusMonths(1).atDay(1)), page.time()))));
        period = HistoryPeriod.of(page.village().records().means(), from, to);
        timeOff = page.village().records().shortfalls().inMonth(month);
        usedWh = page.books().meters().usedWh(month);
        credits = page.books().ledger().bookTotals(month);
    }

    public YearMonth month() {
        return month;
    }

    public boolean isOver() {
        return month.isBefore(YearMonth.from(page.today()));
    }

    public boolean isEmpty() {
        return period.quarters().isEmpty();
    }

    public List<LabelledValue> energy() {
        var facts = new ArrayList<>(List.of(
                kwh(
                        "report.used",
                        usedWh.values().stream()
                                .mapToDouble(wh -> (double) wh / 1_000)
                                .sum()),
                kwh("flow.sun", period.integral(HistoryMetric.PV_KW)),
                kwh("flow.genset", period.integral(HistoryMetric.GENSET_KW))));
        if (!page.status().balance().topology().externalBreakers().isEmpty()) {
            facts.add(kwh("report.imported", period.integral(HistoryMetric.IMPORT_KW, kw -> Math.max(0, kw))));
            facts.add(kwh("report.exported", period.integral(HistoryMetric.IMPORT_KW, kw -> Math.max(0, -kw))));
        }
        double madeKwh = period.integral(HistoryMetric.PV_KW)
                + period.integral(HistoryMetric.GENSET_KW)
                + period.integral(HistoryMetric.IMPORT_KW, kw -> Math.max(0, kw));
        facts.add(new LabelledValue(
                i18n.text("report.solar-share"),
                madeKwh > 0 ? i18n.percent(period.integral(HistoryMetric.PV_KW) / madeKwh) : Localizer.NO_VALUE));
        return facts;
    }

    public List<LabelledValue> fuel() {
        return Stream.concat(
                        Stream.of(
                                new LabelledValue(
                                        i18n.text("saving.burnt"),
                                        i18n.quantity(period.integral(HistoryMetric.FUEL_L_PER_H), 0, "l")),
                                new LabelledValue(
                                        i18n.text("report.genset-hours"),
                                        i18n.quantity(period.integral(HistoryMetric.GENSETS_RUNNING), 0, "h"))),
                        PlanView.saving(period, page).stream().limit(1))
                .toList();
    }

    public List<LabelledValue> outages() {
        return List.of(
                new LabelledValue(i18n.text("report.blackouts"), i18n.number((double) period.blackouts(), 0)),
                new LabelledValue(i18n.text("report.dark"), duration(period.integral(HistoryMetric.BLACKOUT))),
                new LabelledValue(i18n.text("report.all-off"), duration(allOffH()), i18n.text("report.all-off.note")),
                kwh("report.shed", period.integral(HistoryMetric.SHED_KW)),
                new LabelledValue(
                        i18n.text("report.unseen"),
                        duration(Math.max(
                                0, (double) Duration.between(from, to).toSeconds() / 3_600 - period.observedHours())),
                        i18n.text("report.unseen.note")));
    }

    /** Only the categories that someone went without. */
    public List<FairnessRow> fairness() {

        var shares = new ArrayList<FairnessRow>();
        for (Id category : page.site().categoryIds()) {
            double[] hours = page.site().cpus().stream()
                    .filter(cpu -> cpu.categories().contains(category))
                    .mapToDouble(cpu -> timeOffH(cpu, category))
                    .toArray();
            DoubleSummaryStatistics all = DoubleStream.of(hours).summaryStatistics();
            if (all.getSum() > 0) {
                shares.add(new FairnessRow(
                        category,
                        hours.length,
                        duration(all.getAverage()),
                        duration(all.getMax()),
                        i18n.percent(jainIndex(hours))));
            }
        }
        return shares;
    }

    public List<LabelledValue> money() {

        return Stream.of(LedgerEntry.Book.values())
                .filter(book -> book != LedgerEntry.Book.CORRECTIONS || credits.containsKey(book))
                .map(book -> new LabelledValue(
                        i18n.constant("book", book),
                        i18n.money((book == LedgerEntry.Book.CASH || book == LedgerEntry.Book.GENERATION ? -1 : 1)
                                * credits.getOrDefault(book, 0L))))
                .toList();
    }

    String chart() {
        List<Instant> days = month.atDay(1)
                .datesUntil(month.plusMonths(1).atDay(1))
                .map(this::midnight)
                .toList();
        return TimeSeriesChart.ofDays(i18n, days)
                .line("sun", TimeSeriesChart.Style.AREA, daily(HistoryMetric.PV_KW))
                .line("genset", TimeSeriesChart.Style.DOTTED, daily(HistoryMetric.GENSET_KW))
                .line(
                        "used",
                        TimeSeriesChart.Style.LINE,
                        midnight -> Stream.ofNullable(usedWh.get(LocalDate.ofInstant(
                                        midnight, page.site().timezone())))
                                .mapToDouble(wh -> (double) wh / 1_000)
                                .findFirst())
                .json();
    }

    /** Jain's index: 1 if all went without for as long, and 1/n if one alone did. */
    private static double jainIndex(double... hours) {
        return Math.pow(DoubleStream.of(hours).sum(), 2)
                / (hours.length * DoubleStream.of(hours).map(one -> one * one).sum());
    }

    private Function<Instant, OptionalDouble> daily(HistoryMetric figure) {
        return midnight -> {
            HistoryPeriod day = period.part(
                    midnight,
                    midnight.atZone(page.site().timezone()).plusDays(1).toInstant());
            return day.quarters().isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(day.integral(figure));
        };
    }

    /** A CPU's most important category is the last to go, so its shortest time off is its time with nothing on. */
    private double allOffH() {
        return page.site().cpus().stream()
                .mapToDouble(cpu -> cpu.categories().stream()
                        .mapToDouble(category -> timeOffH(cpu, category))
                        .min()
                        .orElse(0))
                .sum();
    }

    private double timeOffH(Cpu cpu, Id category) {
        return (double) timeOff.getOrDefault(cpu.id(), Map.of())
                        .getOrDefault(category, Duration.ZERO)
                        .toSeconds()
                / 3_600;
    }

    private Instant midnight(LocalDate day) {
        return day.atStartOfDay(page.site().timezone()).toInstant();
    }

    private LabelledValue kwh(String key, double kwh) {
        return new LabelledValue(i18n.text(key), i18n.quantity(kwh, 0, "kwh"));
    }

    private String duration(double hours) {
        return hours > 24 ? i18n.quantity(hours, 0, "h") : i18n.duration(Duration.ofSeconds(Math.round(hours * 3_600)));
    }
}
