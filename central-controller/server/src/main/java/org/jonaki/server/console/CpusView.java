package org.jonaki.server.console;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.control.ControlStatus;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.server.auth.Permission;

/** The list of CPUs. It is searched and cut into pages here, so that a phone is sent no more for 1,000 than for 50. */
public final class CpusView {
    public static final List<String> FILTERS = List.of("all", "troubled", "offline");

    private final ConsolePage page;
    private final Map<String, String> customers = new HashMap<>();

    /** {@code about} has its id, its feeder and, for those who may know, its customer. */
    public record Row(Id id, String name, String details, String load, Badge badge) {}

    CpusView(ConsolePage page) throws IOException {
        this.page = page;
        if (page.may(Permission.VIEW_CUSTOMERS)) {
            Map<String, MeterAssignment> tenures = page.books().accounts().assignmentsOn(page.today());
            page.books().accounts().all().stream()
                    .filter(account -> account.assignmentIn(tenures).isPresent())
                    .forEach(account -> customers.put(account.meter(), account.name()));
        }
    }

    public PagedList<Row> list() {
        Predicate<Stream<String>> search = PagedList.matcherFor(page.parameter("q"));
        String feeder = page.parameter("feeder");
        List<ControlStatus.CpuStatus> found = page.status().cpus().stream()
                .filter(cpu -> feeder.isEmpty()
                        || cpu.cpu().feeder().map(Id::text).orElse("-").equals(feeder))
                .filter(this::isShown)
                .filter(cpu -> search.test(searchTexts(cpu.cpu())))
                .toList();
        return PagedList.of(
                found,
                page.parameter("page"),
                cpu -> new Row(
                        cpu.cpu().id(),
                        cpu.cpu().name(),
                        searchTexts(cpu.cpu()).distinct().skip(1).collect(Collectors.joining(" · ")),
                        cpu.cpu().categories().isEmpty() ? "" : page.i18n().kw(cpu.loadKw()),
                        badgeOf(cpu, page)));
    }

    static Badge badgeOf(ControlStatus.CpuStatus cpu, ConsolePage page) {
        // Who has not paid is not for a viewer to know.
        String state =
                stateOf(cpu, page.status()).replace("barred", page.may(Permission.VIEW_CUSTOMERS) ? "barred" : "shed");
        Badge.Tone tone = switch (state) {
            case "on" -> Badge.Tone.GOOD;
            case "offline", "dark" -> Badge.Tone.BAD;
            default -> Badge.Tone.WARNING;
        };
        return tone.badge(page.i18n().text("cpu." + state));
    }

    private static String stateOf(ControlStatus.CpuStatus cpu, ControlStatus status) {
        if (cpu.report().isEmpty()) {
            return "offline";
        }
        Report report = cpu.report().get();
        if (report.local().isApart()) {
            return "apart";
        }
        if (status.balance().isBlackout()
                || status.balance().topology().isCutOff(cpu.cpu().feeder())) {
            return "dark";
        }
        if (!report.local().alarms().isEmpty()) {
            return "alarm";
        }
        return !report.local().barred().isEmpty() ? "barred" : report.shed().isEmpty() ? "on" : "shed";
    }

    private boolean isShown(ControlStatus.CpuStatus cpu) {
        return switch (page.parameter("show")) {
            case "troubled" -> !stateOf(cpu, page.status()).equals("on");
            case "offline" -> cpu.report().isEmpty();
            default -> true;
        };
    }

    /** Its name comes first. */
    private Stream<String> searchTexts(Cpu cpu) {
        return Stream.of(
                        Stream.of(cpu.name()),
                        Stream.ofNullable(customers.get(cpu.id().text())),
                        Stream.of(cpu.id().text()),
                        cpu.feeder().map(Id::text).stream())
                .flatMap(some -> some);
    }
}
