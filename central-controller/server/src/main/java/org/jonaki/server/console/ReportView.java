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
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.server.history.HistoryMetric;
import org.jonaki.server.history.HistoryPeriod;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.history.UnservedTimeStore;
import org.jonaki.server.i18n.Localizer;
import org.jonaki.server.request.RequestValues;

/** A month's energy, fuel, outages, fairness and money. */
public final class ReportView extends PageView {
    private final Map<Id, Map<Id, Duration>> timeOff;
    private final Map<LedgerEntry.Book, Long> credits;
    private final YearMonth month;
    private final Instant from;
    private final Instant to;
    private final HistoryPeriod period;
    private final Map<LocalDate, Long> usedWh;

    /** How evenly the households that have one category went without it. */
    public record FairnessRow(Id category, int households, String mean, String longest, String evenness) {}

    ReportView(ConsolePage page, MetricStore metrics, UnservedTimeStore unserved) throws IOException {
        super(page);
        String asked = page.parameter("month");
        month = asked.isEmpty() ? YearMonth.from(page.today()) : RequestValues.month(asked);
        from = midnight(month.atDay(1));
        to = Collections.max(List.of(
                from, Collections.min(List.of(midnight(month.plusMonths(1).atDay(1)), page.time()))));
        period = HistoryPeriod.of(metrics, from, to);
        timeOff = unserved.inMonth(month);
        usedWh = page.billing().meters().usedWh(month);
        credits = page.billing().ledger().bookTotals(month);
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
        double renewableKwh = period.integral(HistoryMetric.PV_KW);
        double gensetKwh = period.integral(HistoryMetric.GENSET_KW);
        double importedKwh = period.integral(HistoryMetric.IMPORT_KW, kw -> Math.max(0, kw));
        double usedKwh =
                usedWh.values().stream().mapToDouble(wh -> (double) wh / 1_000).sum();
        var values = new ArrayList<>(
                List.of(kwh("report.used", usedKwh), kwh("flow.sun", renewableKwh), kwh("flow.genset", gensetKwh)));
        if (!snapshot.externalBreakers().isEmpty()) {
            values.add(kwh("report.imported", importedKwh));
            values.add(kwh("report.exported", period.integral(HistoryMetric.IMPORT_KW, kw -> Math.max(0, -kw))));
        }
        double totalKwh = renewableKwh + gensetKwh + importedKwh;
        values.add(labelled(
                "report.solar-share", totalKwh > 0 ? i18n.percent(renewableKwh / totalKwh) : Localizer.NO_VALUE));
        return values;
    }

    public List<LabelledValue> fuel() {
        var values = new ArrayList<LabelledValue>();
        values.add(labelled("saving.burnt", i18n.quantity(period.integral(HistoryMetric.FUEL_L_PER_H), 0, "l")));
        values.add(
                labelled("report.genset-hours", i18n.quantity(period.integral(HistoryMetric.GENSETS_RUNNING), 0, "h")));
        PlanView.saving(period, this).stream().limit(1).forEach(values::add);
        return values;
    }

    public List<LabelledValue> outages() {
        double unrecordedH = (double) Duration.between(from, to).toSeconds() / 3_600 - period.observedHours();
        return List.of(
                labelled("report.blackouts", i18n.number((double) period.blackouts(), 0)),
                labelled("report.dark", duration(period.integral(HistoryMetric.BLACKOUT))),
                labelled("report.all-off", duration(allOffH()), i18n.text("report.all-off.note")),
                kwh("report.shed", period.integral(HistoryMetric.SHED_KW)),
                labelled("report.unseen", duration(Math.max(0, unrecordedH)), i18n.text("report.unseen.note")));
    }

    /** Only the categories that someone went without. */
    public List<FairnessRow> fairness() {

        var rows = new ArrayList<FairnessRow>();
        for (Id category : site.categoryIds()) {
            double[] hours = site.cpus().stream()
                    .filter(cpu -> cpu.categories().contains(category))
                    .mapToDouble(cpu -> timeOffH(cpu, category))
                    .toArray();
            DoubleSummaryStatistics all = DoubleStream.of(hours).summaryStatistics();
            if (all.getSum() > 0) {
                String evenness = i18n.percent(jainIndex(hours));
                rows.add(new FairnessRow(
                        category, hours.length, duration(all.getAverage()), duration(all.getMax()), evenness));
            }
        }
        return rows;
    }

    public List<LabelledValue> money() {

        return Stream.of(LedgerEntry.Book.values())
                .filter(book -> book != LedgerEntry.Book.CORRECTIONS || credits.containsKey(book))
                .map(book -> {
                    int sign = book == LedgerEntry.Book.CASH || book == LedgerEntry.Book.GENERATION ? -1 : 1;
                    return labelled("book." + Spelling.word(book), i18n.money(sign * credits.getOrDefault(book, 0L)));
                })
                .toList();
    }

    String chart() {
        List<Instant> days = month.atDay(1)
                .datesUntil(month.plusMonths(1).atDay(1))
                .map(this::midnight)
                .toList();
        return TimeSeriesChart.ofDays(i18n, days)
                .line("sun", LineStyle.AREA, daily(HistoryMetric.PV_KW))
                .line("genset", LineStyle.DOTTED, daily(HistoryMetric.GENSET_KW))
                .line("used", LineStyle.LINE, this::usedKwh)
                .json();
    }

    /** Jain's index: 1 if all went without for as long, and 1/n if one alone did. */
    private static double jainIndex(double... hours) {
        return Math.pow(DoubleStream.of(hours).sum(), 2)
                / (hours.length * DoubleStream.of(hours).map(h -> h * h).sum());
    }

    private OptionalDouble usedKwh(Instant midnight) {
        Long wh = usedWh.get(LocalDate.ofInstant(midnight, site.timezone()));
        return wh == null ? OptionalDouble.empty() : OptionalDouble.of((double) wh / 1_000);
    }

    private Function<Instant, OptionalDouble> daily(HistoryMetric metric) {
        return midnight -> {
            HistoryPeriod day = period.part(
                    midnight, midnight.atZone(site.timezone()).plusDays(1).toInstant());
            return day.quarters().isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(day.integral(metric));
        };
    }

    /** A CPU's most important category is the last to go, so its shortest time off is its time with nothing on. */
    private double allOffH() {
        return site.cpus().stream()
                .mapToDouble(cpu -> cpu.categories().stream()
                        .mapToDouble(category -> timeOffH(cpu, category))
                        .min()
                        .orElse(0))
                .sum();
    }

    private double timeOffH(Cpu cpu, Id category) {
        Duration off = timeOff.getOrDefault(cpu.id(), Map.of()).getOrDefault(category, Duration.ZERO);
        return (double) off.toSeconds() / 3_600;
    }

    private Instant midnight(LocalDate day) {
        return day.atStartOfDay(site.timezone()).toInstant();
    }

    private LabelledValue kwh(String key, double kwh) {
        return labelled(key, i18n.kwh(kwh));
    }

    private String duration(double hours) {
        return hours > 24 ? i18n.quantity(hours, 0, "h") : i18n.duration(Duration.ofSeconds(Math.round(hours * 3_600)));
    }
}
