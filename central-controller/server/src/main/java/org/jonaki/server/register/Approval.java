package org.jonaki.server.register;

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
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;

/** What a technician has said of a CPU: whose it is, where it hangs, and how its relays are wired. docs/joining.md lists the keys. */
public record Approval(Form form) {
    /** Of a CPU that the site file lists, these stand there. */
    private static final List<String> PLACE = List.of("name", "feeder", "categories", "pv_kw");

    /** Those that go into its settings. */
    static final List<String> WIRING = List.of(
            "categories",
            "pv_kw",
            "pins",
            "active_low",
            "limit_kw",
            "meter_profile",
            "meter_reversed",
            "meter_interval");

    private static final List<String> KEYS = Stream.concat(
                    Stream.of("customer", "name", "feeder", "settings"), WIRING.stream())
            .toList();

    /** {@code given} over what was said before. Settings written out in full are not carried over. */
    static Approval of(Form given, Optional<Approval> before, Id cpu, Site file) {
        var approval = new Approval(given.allow(KEYS)
                .without("settings")
                .over(before.map(Approval::form).orElse(Form.EMPTY)));
        approval.form.optional("customer", approval.form::line);
        if (file.cpu(cpu).isEmpty()) {
            approval.requireAPlaceIn(file);
            return given.has("settings") ? approval : approval.withPins();
        }
        PLACE.stream().filter(given::has).findFirst().ifPresent(key -> {
            throw Refusal.malformed(
                    key + " cannot be given here, since the site file lists " + cpu + ". Change it there.");
        });
        return approval.listedAs(file.cpu(cpu).get(), given);
    }

    /** The usual pins are written down, so that they stay with their relays whatever changes later. */
    private Approval withPins() {
        ObjectNode json = form.json();
        if (!form.has("pins")) {
            SettingsDraft.USUAL_PINS.stream()
                    .limit(form.list("categories", Id::new).size())
                    .forEach(json.putArray("pins")::add);
        }
        return new Approval(Form.parse(json.toString()));
    }

    /** For a CPU that was approved before the site file listed it. Its old categories only say which pin is which. */
    private Approval listedAs(Cpu cpu, Form given) {
        boolean same = form.optional("categories", key -> Set.copyOf(form.list(key, Id::new)))
                .map(Set.copyOf(cpu.categories())::equals)
                .orElse(true);
        if (!same && !given.has("pins") && !given.has("settings")) {
            throw Refusal.conflict("the site file gives " + cpu.id() + " other categories than it had. Give pins for "
                    + cpu.categories());
        }
        return given.has("pins") || !same ? new Approval(form.without("categories")) : this;
    }

    public Optional<String> customer() {
        return form.optional("customer", form::line);
    }

    /** A feeder or category that the site file has since lost is left out, so that the controller still starts. */
    Cpu cpuIn(Site file, Id id) {
        List<Id> relays =
                form.optional("categories", key -> form.list(key, Id::new)).orElse(List.of());
        return new Cpu(
                id,
                form.optional("name", form::line).orElse(id.text()),
                form.optional("feeder", form::id)
                        .filter(feeder -> feedersOf(file).contains(feeder.text())),
                file.categoryIds().stream().filter(relays::contains).toList(),
                arrayIn(file, id).map(Pv::id).stream().toList());
    }

    Optional<Pv> arrayIn(Site file, Id cpu) {
        return form.optional("pv_kw", form::number)
                .filter(kw -> kw > 0)
                .map(kw -> new Pv(new Id(cpu + "-pv"), kw))
                .filter(array -> file.sources().stream().map(Source::id).noneMatch(array.id()::equals));
    }

    private void requireAPlaceIn(Site file) {
        form.line("customer");
        form.optional("name", form::line);
        form.optional("pv_kw", key -> form.number(key, Range.between(0, 100)));
        List<String> categories = file.categoryIds().stream().map(Id::text).toList();
        if (!form.has("categories")) {
            throw Refusal.malformed("categories is missing. List those that it has relays for, out of " + categories);
        }
        for (Id category : form.list("categories", Id::new)) {
            if (!categories.contains(category.text())) {
                throw Form.unknown("a category", category.text(), categories);
            }
        }
        if (!file.feeders().isEmpty() && !form.mentions("feeder")) {
            throw Refusal.malformed("feeder is missing. Give one of " + feedersOf(file) + ", or null for the main bus");
        }
        if (form.has("feeder") && !feedersOf(file).contains(form.line("feeder"))) {
            throw file.feeders().isEmpty()
                    ? Refusal.malformed("feeder is given, but the site lists no feeders")
                    : Form.unknown("feeder", form.line("feeder"), feedersOf(file));
        }
    }

    private static List<String> feedersOf(Site file) {
        return file.feeders().stream().map(feeder -> feeder.id().text()).toList();
    }
}
