package org.jonaki.server.console;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.Status;
import org.jonaki.control.billing.Tenure;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.server.people.Right;

/** The list of CPUs. It is searched and cut into pages here, so that a phone is sent no more for 1,000 than for 50. */
public final class CpusView {
    public static final List<String> FILTERS = List.of("all", "troubled", "offline");

    private final Page page;
    private final Map<String, String> customers = new HashMap<>();

    /** {@code about} has its id, its feeder and, for those who may know, its customer. */
    public record Row(Id id, String name, String about, String load, Mark mark) {}

    CpusView(Page page) throws IOException {
        this.page = page;
        if (page.may(Right.CUSTOMERS)) {
            Map<String, Tenure> tenures = page.books().accounts().tenuresOn(page.today());
            page.books().accounts().all().stream()
                    .filter(account -> account.tenureAmong(tenures).isPresent())
                    .forEach(account -> customers.put(account.meter(), account.name()));
        }
    }

    public Sheet<Row> sheet() {
        Predicate<Stream<String>> search = Sheet.searchFor(page.asked("q"));
        String feeder = page.asked("feeder");
        List<Status.CpuStatus> found = page.status().cpus().stream()
                .filter(cpu -> feeder.isEmpty()
                        || cpu.cpu().feeder().map(Id::text).orElse("-").equals(feeder))
                .filter(this::isShown)
                .filter(cpu -> search.test(texts(cpu.cpu())))
                .toList();
        return Sheet.of(
                found,
                page.asked("page"),
                cpu -> new Row(
                        cpu.cpu().id(),
                        cpu.cpu().name(),
                        texts(cpu.cpu()).distinct().skip(1).collect(Collectors.joining(" · ")),
                        cpu.cpu().categories().isEmpty() ? "" : page.words().kw(cpu.loadKw()),
                        markOf(cpu, page)));
    }

    static Mark markOf(Status.CpuStatus cpu, Page page) {
        // Who has not paid is not for a viewer to know.
        String state = stateOf(cpu, page.status()).replace("barred", page.may(Right.CUSTOMERS) ? "barred" : "shed");
        Mark.Tone tone = switch (state) {
            case "on" -> Mark.Tone.GOOD;
            case "offline", "dark" -> Mark.Tone.BAD;
            default -> Mark.Tone.WARNING;
        };
        return tone.saying(page.words().say("cpu." + state));
    }

    private static String stateOf(Status.CpuStatus cpu, Status status) {
        if (cpu.report().isEmpty()) {
            return "offline";
        }
        Report report = cpu.report().get();
        if (report.local().isApart()) {
            return "apart";
        }
        if (status.balance().isBlackout()
                || status.balance().layout().isCutOff(cpu.cpu().feeder())) {
            return "dark";
        }
        if (!report.local().alarms().isEmpty()) {
            return "alarm";
        }
        return !report.local().barred().isEmpty() ? "barred" : report.shed().isEmpty() ? "on" : "shed";
    }

    private boolean isShown(Status.CpuStatus cpu) {
        return switch (page.asked("show")) {
            case "troubled" -> !stateOf(cpu, page.status()).equals("on");
            case "offline" -> cpu.report().isEmpty();
            default -> true;
        };
    }

    /** Its name comes first. */
    private Stream<String> texts(Cpu cpu) {
        return Stream.of(
                        Stream.of(cpu.name()),
                        Stream.ofNullable(customers.get(cpu.id().text())),
                        Stream.of(cpu.id().text()),
                        cpu.feeder().map(Id::text).stream())
                .flatMap(some -> some);
    }
}
