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
import org.jonaki.control.Status;
import org.jonaki.control.billing.Metered;
import org.jonaki.control.billing.Tenure;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.history.Means;
import org.jonaki.server.people.Right;
import org.jonaki.server.register.Member;
import org.jonaki.server.words.Words;

/** One CPU of the site. */
public final class CpuView {
    private static final Duration HISTORY = Duration.ofDays(3);
    private static final long LEAST_S = 10;

    private final Page page;
    private final Words words;
    private final Status.CpuStatus status;
    private final Cpu cpu;
    private final Map<Id, Duration> missed;
    private final Optional<Box> box;
    private final Optional<AccountView> account;

    CpuView(Page page, Id id) throws IOException {
        this.page = page;
        words = page.words();
        status = page.status().cpu(id).orElseThrow(() -> Refusal.notFound("there is no such CPU"));
        cpu = status.cpu();
        missed = page.village()
                .records()
                .shortfalls()
                .in(YearMonth.from(page.today()))
                .getOrDefault(id, Map.of());
        Optional<Member> member = page.village().registry().register().roll().member(id);
        box = member.isPresent() && page.may(Right.CUSTOMERS)
                ? Optional.of(new Box(member.get(), page))
                : Optional.empty();
        Tenure tenure = page.may(Right.CUSTOMERS)
                ? page.books().accounts().tenuresOn(page.today()).get(id.text())
                : null;
        account = tenure == null ? Optional.empty() : Optional.of(new AccountView(page, tenure.account()));
    }

    public Cpu cpu() {
        return cpu;
    }

    public Mark mark() {
        return CpusView.markOf(status, page);
    }

    public List<AlarmCard> alarms() {
        return page.status().alarms().stream()
                .filter(alarm -> alarm.active() && (alarm.id() + ".").contains("." + cpu.id() + "."))
                .map(alarm -> new AlarmCard(alarm, page))
                .toList();
    }

    public List<Fact> readings() {
        Readings meter = status.report().map(Report::meter).orElse(Readings.NONE);
        return List.of(
                new Fact(words.say("cpu.power"), words.kw(status.loadKw())),
                new Fact(words.say("now.voltage"), words.figure(meter.valid(Quantity.VOLTAGE_V), 0, "v")),
                new Fact(words.say("now.frequency"), words.figure(meter.valid(Quantity.FREQUENCY_HZ), 2, "hz")));
    }

    public List<Part> categories() {

        return cpu.categories().stream()
                .map(category -> new Part(
                        category,
                        "",
                        relay(category),
                        missed.containsKey(category) ? words.say("cpu.missed", missed.get(category)) : "",
                        List.of()))
                .toList();
    }

    public List<Part> sources() {
        return page.status()
                .balance()
                .sources()
                .filter(seen -> cpu.sources().contains(seen.id()))
                .map(seen -> Part.of(seen, page))
                .toList();
    }

    public List<Order> orders() {
        return Order.allOn(page).stream()
                .filter(order -> cpu.sources().stream().anyMatch(order::concerns))
                .toList();
    }

    public List<Fact> link() {
        String link = status.report().isEmpty() ? "cpu.offline" : status.agrees() ? "cpu.following" : "cpu.catching-up";
        var facts = new ArrayList<>(List.of(
                new Fact(words.say("cpu.id"), cpu.id().text()),
                new Fact(words.say("cpu.feeder"), cpu.feeder().map(Id::text).orElse(words.say("network.bus"))),
                new Fact(words.say("cpu.link"), words.say(link))));
        status.report()
                .flatMap(report -> report.local().connection())
                .ifPresent(state -> facts.add(new Fact(words.say("cpu.contactor"), words.of("connection", state))));
        box.ifPresent(one -> facts.add(new Fact(
                words.say("cpu.box"),
                one.mark().text(),
                words.say("cpu.joined", words.format("day", one.member().joined())))));
        return facts;
    }

    /** Empty for one that has not joined, and for a reader who may not see the register. */
    public Optional<Box> box() {
        return box;
    }

    public Optional<AccountView> account() {
        return account;
    }

    /** From its meter intervals, each spread over the quarters of an hour that it touches. */
    String chart() throws IOException {
        List<Metered> intervals = page
                .books()
                .meters()
                .since(cpu.id().text(), page.time().minus(HISTORY))
                .stream()
                // An agent's first interval is empty, and lasts a moment.
                .filter(one -> one.isPlausible()
                        && Duration.between(one.from(), one.to()).toSeconds() >= LEAST_S)
                .toList();
        Chart chart = Chart.ofQuarters(page, page.time().minus(HISTORY), page.time());
        if (!cpu.sources().isEmpty()) {
            chart.line("made", Chart.Style.AREA, meanKw(intervals, Interval.Energy::generationWh));
        }
        return chart.line("used", Chart.Style.LINE, meanKw(intervals, Interval.Energy::useWh))
                .json();
    }

    private Function<Instant, OptionalDouble> meanKw(List<Metered> intervals, ToLongFunction<Interval.Energy> wh) {
        var byQuarter = new HashMap<Instant, List<Double>>();
        for (Metered one : intervals) {
            double kw = (double) wh.applyAsLong(one.interval().energy())
                    * 3_600
                    / (double)
                            Math.max(1, Duration.between(one.from(), one.to()).toMillis());
            Instant first = Chart.quarterOf(
                    Collections.max(List.of(one.from(), page.time().minus(HISTORY))));
            Stream.iterate(
                            first,
                            time -> time.isBefore(one.to()) && time.isBefore(page.time()),
                            time -> time.plus(Means.Step.QUARTER.length()))
                    .forEach(time -> byQuarter
                            .computeIfAbsent(time, start -> new ArrayList<>())
                            .add(kw));
        }
        return time -> byQuarter.getOrDefault(time, List.of()).stream()
                .mapToDouble(kw -> kw)
                .average();
    }

    private Mark relay(Id category) {
        Report report = status.report().orElse(null);
        if (report != null && report.served().contains(category)) {
            return Mark.Tone.GOOD.saying(words.say("load.on"));
        }
        if (report != null && report.local().barred().contains(category)) {
            return Mark.Tone.WARNING.saying(words.say(page.may(Right.CUSTOMERS) ? "load.unpaid" : "load.off"));
        }
        return report != null && report.shed().contains(category)
                ? Mark.Tone.BAD.saying(words.say(report.local().held().contains(category) ? "load.held" : "load.off"))
                : Mark.Tone.QUIET.saying(words.say("load.unknown"));
    }
}
