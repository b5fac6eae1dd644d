package org.jonaki.server.console;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.server.auth.Permission;

/** The list of CPUs. It is searched and cut into pages here, so that a phone is sent no more for 1,000 than for 50. */
public final class CpusView extends PageView {
    public static final List<String> FILTERS = List.of("all", "troubled", "offline");

    private final Map<String, String> customers = new HashMap<>();

    /** {@code details} has its id, its feeder and, for those who may know, its customer. */
    public record Row(Id id, String name, String details, String load, Badge badge) {}

    CpusView(ConsolePage page) throws IOException {
        super(page);
        if (page.may(Permission.VIEW_CUSTOMERS)) {
            Map<String, MeterAssignment> assignments = page.billing().accounts().assignmentsOn(page.today());
            page.billing().accounts().all().stream()
                    .filter(account -> account.assignmentIn(assignments).isPresent())
                    .forEach(account -> customers.put(account.meter(), account.name()));
        }
    }

    public PagedList<Row> list() {
        Predicate<Stream<String>> search = PagedList.matcherFor(page.parameter("q"));
        String feeder = page.parameter("feeder");
        List<CpuStatus> found = snapshot.cpus().stream()
                .filter(cpu -> feeder.isEmpty()
                        || cpu.cpu().feeder().map(Id::text).orElse("-").equals(feeder))
                .filter(this::isShown)
                .filter(cpu -> search.test(searchTexts(cpu.cpu())))
                .toList();
        return PagedList.of(found, page, this::row);
    }

    private Row row(CpuStatus status) {
        Cpu cpu = status.cpu();
        String details = searchTexts(cpu).distinct().skip(1).collect(Collectors.joining(" · "));
        String load = cpu.categories().isEmpty() ? "" : i18n.kw(status.loadKw());
        return new Row(cpu.id(), cpu.name(), details, load, badgeOf(status, this));
    }

    static Badge badgeOf(CpuStatus cpu, PageView view) {
        // A viewer may not know who has not paid.
        String unpaid = view.page.may(Permission.VIEW_CUSTOMERS) ? "barred" : "shed";
        String state = stateOf(cpu, view.snapshot).replace("barred", unpaid);
        Tone tone = switch (state) {
            case "on" -> Tone.GOOD;
            case "offline", "dark" -> Tone.BAD;
            default -> Tone.WARNING;
        };
        return view.badge(tone, "cpu." + state);
    }

    private static String stateOf(CpuStatus cpu, ControlSnapshot snapshot) {
        if (cpu.report().isEmpty()) {
            return "offline";
        }
        Report report = cpu.report().get();
        if (report.local().isApart()) {
            return "apart";
        }
        if (snapshot.power().blackout() || snapshot.isCutOff(cpu.cpu().feeder())) {
            return "dark";
        }
        if (!report.local().alarms().isEmpty()) {
            return "alarm";
        }
        return !report.local().barred().isEmpty() ? "barred" : report.shed().isEmpty() ? "on" : "shed";
    }

    private boolean isShown(CpuStatus cpu) {
        return switch (page.parameter("show")) {
            case "troubled" -> !stateOf(cpu, snapshot).equals("on");
            case "offline" -> cpu.report().isEmpty();
            default -> true;
        };
    }

    /** Its name comes first. */
    private Stream<String> searchTexts(Cpu cpu) {
        String feeder = cpu.feeder().map(Id::text).orElse(null);
        return Stream.of(cpu.name(), customers.get(cpu.id().text()), cpu.id().text(), feeder)
                .filter(Objects::nonNull);
    }
}
