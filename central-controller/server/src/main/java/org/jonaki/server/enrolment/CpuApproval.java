package org.jonaki.server.enrolment;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.form.Form;

/** What a technician has said of a CPU: whose it is, where it hangs, and how its relays are wired. docs/joining.md lists the keys. */
public record CpuApproval(Form form) {
    /** Of a CPU that the site file lists, these stand there. */
    private static final List<String> SITE_FILE_KEYS = List.of("name", "feeder", "categories", "pv_kw");

    /** Those that go into its settings. */
    static final List<String> WIRING_KEYS = List.of(
            "categories",
            "pv_kw",
            "pins",
            "active_low",
            "limit_kw",
            "meter_profile",
            "meter_reversed",
            "meter_interval");

    private static final List<String> KEYS = Stream.concat(
                    Stream.of("customer", "name", "feeder", "settings"), WIRING_KEYS.stream())
            .toList();

    /** {@code given} over what was said before. Settings written out in full are not carried over. */
    static CpuApproval of(Form given, Optional<CpuApproval> before, Id cpu, Site siteFile) {
        var approval = new CpuApproval(given.allow(KEYS)
                .without("settings")
                .over(before.map(CpuApproval::form).orElse(Form.EMPTY)));
        approval.form.optional("customer", approval.form::line);
        if (siteFile.cpu(cpu).isEmpty()) {
            approval.requireValidFor(siteFile);
            return given.has("settings") ? approval : approval.withDefaultPins();
        }
        SITE_FILE_KEYS.stream().filter(given::has).findFirst().ifPresent(key -> {
            throw RefusalException.malformed(
                    key + " cannot be given here, since the site file lists " + cpu + ". Change it there.");
        });
        return approval.forListedCpu(siteFile.cpu(cpu).get(), given);
    }

    /** The usual pins are written down, so that they stay with their relays whatever changes later. */
    private CpuApproval withDefaultPins() {
        ObjectNode json = form.json();
        if (!form.has("pins")) {
            AgentFileGenerator.DEFAULT_PINS.stream()
                    .limit(form.list("categories", Id::new).size())
                    .forEach(json.putArray("pins")::add);
        }
        return new CpuApproval(Form.parse(json.toString()));
    }

    /** For a CPU that was approved before the site file listed it. Its old categories only say which pin is which. */
    private CpuApproval forListedCpu(Cpu cpu, Form given) {
        boolean same = form.optional("categories", key -> Set.copyOf(form.list(key, Id::new)))
                .map(Set.copyOf(cpu.categories())::equals)
                .orElse(true);
        if (!same && !given.has("pins") && !given.has("settings")) {
            throw RefusalException.conflict("the site file gives " + cpu.id()
                    + " other categories than it had. Give pins for " + cpu.categories());
        }
        return given.has("pins") || !same ? new CpuApproval(form.without("categories")) : this;
    }

    public Optional<String> customer() {
        return form.optional("customer", form::line);
    }

    /** A feeder or category that the site file has since lost is left out, so that the controller still starts. */
    Cpu cpuIn(Site siteFile, Id id) {
        List<Id> relays =
                form.optional("categories", key -> form.list(key, Id::new)).orElse(List.of());
        return new Cpu(
                id,
                form.optional("name", form::line).orElse(id.text()),
                form.optional("feeder", form::id)
                        .filter(feeder -> feedersOf(siteFile).contains(feeder.text())),
                siteFile.categoryIds().stream().filter(relays::contains).toList(),
                arrayIn(siteFile, id).map(Pv::id).stream().toList());
    }

    Optional<Pv> arrayIn(Site siteFile, Id cpu) {
        return form.optional("pv_kw", form::number)
                .filter(kw -> kw > 0)
                .map(kw -> new Pv(new Id(cpu + "-pv"), kw))
                .filter(array -> siteFile.sources().stream().map(Source::id).noneMatch(array.id()::equals));
    }

    private void requireValidFor(Site siteFile) {
        form.line("customer");
        form.optional("name", form::line);
        form.optional("pv_kw", key -> form.number(key, Range.between(0, 100)));
        List<String> categories = siteFile.categoryIds().stream().map(Id::text).toList();
        if (!form.has("categories")) {
            throw RefusalException.malformed(
                    "categories is missing. List those that it has relays for, out of " + categories);
        }
        for (Id category : form.list("categories", Id::new)) {
            if (!categories.contains(category.text())) {
                throw Form.unknown("a category", category.text(), categories);
            }
        }
        if (!siteFile.feeders().isEmpty() && !form.mentions("feeder")) {
            throw RefusalException.malformed(
                    "feeder is missing. Give one of " + feedersOf(siteFile) + ", or null for the main bus");
        }
        if (form.has("feeder") && !feedersOf(siteFile).contains(form.line("feeder"))) {
            throw siteFile.feeders().isEmpty()
                    ? RefusalException.malformed("feeder is given, but the site lists no feeders")
                    : Form.unknown("feeder", form.line("feeder"), feedersOf(siteFile));
        }
    }

    private static List<String> feedersOf(Site siteFile) {
        return siteFile.feeders().stream().map(feeder -> feeder.id().text()).toList();
    }
}
