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
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.server.books.Entry;
import org.jonaki.server.form.Form;
import org.jonaki.server.history.Figure;
import org.jonaki.server.history.Period;
import org.jonaki.server.words.Words;

/** A month's energy, fuel, outages, fairness and money. */
public final class ReportView {
    private final Page page;
    private final Map<Id, Map<Id, Duration>> missed;
    private final Map<Entry.Book, Long> credits;
    private final Words words;
    private final YearMonth month;
    private final Instant from;
    private final Instant to;
    private final Period period;
    private final Map<LocalDate, Long> usedWh;

    /** How evenly the households that have one category went without it. */
    public record Share(Id category, int households, String mean, String most, String evenness) {}

    ReportView(Page page) throws IOException {
        this.page = page;
        words = page.words();
        month = page.asked("month").isEmpty() ? YearMonth.from(page.today()) : Form.monthIn(page.asked("month"));
        from = midnight(month.atDay(1));
        to = Collections.max(List.of(
                from, Collections.min(List.of(midnight(month.plusMonths(1).atDay(1)), page.time()))));
        period = Period.of(page.village().records().means(), from, to);
        missed = page.village().records().shortfalls().in(month);
        usedWh = page.books().meters().usedWh(month);
        credits = page.books().ledger().books(month);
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

    public List<Fact> energy() {
        var facts = new ArrayList<>(List.of(
                kwh(
                        "report.used",
                        usedWh.values().stream()
                                .mapToDouble(wh -> (double) wh / 1_000)
                                .sum()),
                kwh("flow.sun", period.sum(Figure.PV_KW)),
                kwh("flow.genset", period.sum(Figure.GENSET_KW))));
        if (!page.status().balance().layout().outward().isEmpty()) {
            facts.add(kwh("report.imported", period.sum(Figure.IMPORT_KW, kw -> Math.max(0, kw))));
            facts.add(kwh("report.exported", period.sum(Figure.IMPORT_KW, kw -> Math.max(0, -kw))));
        }
        double madeKwh = period.sum(Figure.PV_KW)
                + period.sum(Figure.GENSET_KW)
                + period.sum(Figure.IMPORT_KW, kw -> Math.max(0, kw));
        facts.add(new Fact(
                words.say("report.solar-share"),
                madeKwh > 0 ? words.percent(period.sum(Figure.PV_KW) / madeKwh) : Words.NO_VALUE));
        return facts;
    }

    public List<Fact> fuel() {
        return Stream.concat(
                        Stream.of(
                                new Fact(
                                        words.say("saving.burnt"),
                                        words.figure(period.sum(Figure.FUEL_L_PER_H), 0, "l")),
                                new Fact(
                                        words.say("report.genset-hours"),
                                        words.figure(period.sum(Figure.GENSETS_RUNNING), 0, "h"))),
                        PlanView.saving(period, page).stream().limit(1))
                .toList();
    }

    public List<Fact> outages() {
        return List.of(
                new Fact(words.say("report.blackouts"), words.number((double) period.blackouts(), 0)),
                new Fact(words.say("report.dark"), span(period.sum(Figure.BLACKOUT))),
                new Fact(words.say("report.all-off"), span(allOffH()), words.say("report.all-off.note")),
                kwh("report.shed", period.sum(Figure.SHED_KW)),
                new Fact(
                        words.say("report.unseen"),
                        span(Math.max(0, (double) Duration.between(from, to).toSeconds() / 3_600 - period.seenH())),
                        words.say("report.unseen.note")));
    }

    /** Only the categories that someone went without. */
    public List<Share> fairness() {

        var shares = new ArrayList<Share>();
        for (Id category : page.site().categoryIds()) {
            double[] hours = page.site().cpus().stream()
                    .filter(cpu -> cpu.categories().contains(category))
                    .mapToDouble(cpu -> missedH(cpu, category))
                    .toArray();
            DoubleSummaryStatistics all = DoubleStream.of(hours).summaryStatistics();
            if (all.getSum() > 0) {
                shares.add(new Share(
                        category,
                        hours.length,
                        span(all.getAverage()),
                        span(all.getMax()),
                        words.percent(jain(hours))));
            }
        }
        return shares;
    }

    public List<Fact> money() {

        return Stream.of(Entry.Book.values())
                .filter(book -> book != Entry.Book.CORRECTIONS || credits.containsKey(book))
                .map(book -> new Fact(
                        words.of("book", book),
                        words.money((book == Entry.Book.CASH || book == Entry.Book.GENERATION ? -1 : 1)
                                * credits.getOrDefault(book, 0L))))
                .toList();
    }

    String chart() {
        List<Instant> days = month.atDay(1)
                .datesUntil(month.plusMonths(1).atDay(1))
                .map(this::midnight)
                .toList();
        return Chart.ofDays(words, days)
                .line("sun", Chart.Style.AREA, daily(Figure.PV_KW))
                .line("genset", Chart.Style.DOTTED, daily(Figure.GENSET_KW))
                .line(
                        "used",
                        Chart.Style.LINE,
                        midnight -> Stream.ofNullable(usedWh.get(LocalDate.ofInstant(
                                        midnight, page.site().timezone())))
                                .mapToDouble(wh -> (double) wh / 1_000)
                                .findFirst())
                .json();
    }

    /** Jain's index: 1 if all went without for as long, and 1/n if one alone did. */
    private static double jain(double... hours) {
        return Math.pow(DoubleStream.of(hours).sum(), 2)
                / (hours.length * DoubleStream.of(hours).map(one -> one * one).sum());
    }

    private Function<Instant, OptionalDouble> daily(Figure figure) {
        return midnight -> {
            Period day = period.part(
                    midnight,
                    midnight.atZone(page.site().timezone()).plusDays(1).toInstant());
            return day.quarters().isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(day.sum(figure));
        };
    }

    /** A CPU's most important category is the last to go, so its shortest time off is its time with nothing on. */
    private double allOffH() {
        return page.site().cpus().stream()
                .mapToDouble(cpu -> cpu.categories().stream()
                        .mapToDouble(category -> missedH(cpu, category))
                        .min()
                        .orElse(0))
                .sum();
    }

    private double missedH(Cpu cpu, Id category) {
        return (double) missed.getOrDefault(cpu.id(), Map.of())
                        .getOrDefault(category, Duration.ZERO)
                        .toSeconds()
                / 3_600;
    }

    private Instant midnight(LocalDate day) {
        return day.atStartOfDay(page.site().timezone()).toInstant();
    }

    private Fact kwh(String key, double kwh) {
        return new Fact(words.say(key), words.figure(kwh, 0, "kwh"));
    }

    private String span(double hours) {
        return hours > 24 ? words.figure(hours, 0, "h") : words.span(Duration.ofSeconds(Math.round(hours * 3_600)));
    }
}
