package org.jonaki.server.enrolment;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jonaki.input.Range;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.request.ApprovalFields;
import org.jonaki.server.request.RequestValues;
import org.jonaki.server.request.StrictJson;

/**
 * A technician's approval of a CPU: whose it is, which feeder it is on, and how its relays are wired.
 *
 * @param json every approval so far, merged. It is stored and served as it was sent, and must not be changed
 * @param placement its customer, and the keys that a site file would have
 */
public record CpuApproval(ObjectNode json, ApprovalFields placement) {
    /** For a CPU that the site file lists, these can be given only there. */
    private static final List<String> SITE_FILE_KEYS = List.of("name", "feeder", "categories", "pv_kw");

    /** The keys that go into its agent file. */
    static final List<String> WIRING_KEYS = List.of(
            "categories",
            "pv_kw",
            "pins",
            "active_low",
            "limit_kw",
            "meter_profile",
            "meter_reversed",
            "meter_interval");

    static CpuApproval of(ObjectNode json) {
        return new CpuApproval(
                json, ApprovalFields.read(json, List.of("customer", "name", "feeder", "categories", "pv_kw")));
    }

    /** Lays {@code patch} over the earlier approval. Settings written out in full are not carried over. */
    static CpuApproval merge(ObjectNode patch, Optional<CpuApproval> before, Id cpu, Site siteFile) {
        StrictJson.requireKnownKeys(patch, ApprovalFields.class);
        ObjectNode merged = patch.objectNode();
        before.ifPresent(approval -> merged.setAll(approval.json));
        merged.setAll(patch.deepCopy().<ObjectNode>without("settings"));
        Optional<Cpu> listed = siteFile.cpu(cpu);
        if (listed.isEmpty()) {
            CpuApproval approval = of(merged);
            approval.requireValidFor(siteFile);
            return patch.hasNonNull("settings") ? approval : approval.withDefaultPins();
        }
        SITE_FILE_KEYS.stream().filter(patch::hasNonNull).findFirst().ifPresent(key -> {
            throw RefusalException.malformed("enrolment.listed-in-site", key, cpu);
        });
        return of(merged).forListedCpu(listed.get(), patch);
    }

    /** The default pins are written down, so that they stay with their relays whatever changes later. */
    private CpuApproval withDefaultPins() {
        ObjectNode copy = json.deepCopy();
        if (!json.hasNonNull("pins")) {
            AgentFileGenerator.DEFAULT_PINS.stream().limit(categories().size()).forEach(copy.putArray("pins")::add);
        }
        return new CpuApproval(copy, placement);
    }

    /** For a CPU that was approved before the site file listed it. Its old categories only say which pin is which. */
    private CpuApproval forListedCpu(Cpu cpu, ObjectNode patch) {
        boolean same =
                placement.categories().isEmpty() || Set.copyOf(categories()).equals(Set.copyOf(cpu.categories()));
        if (!same && !patch.hasNonNull("pins") && !patch.hasNonNull("settings")) {
            throw RefusalException.conflict("enrolment.categories-changed", cpu.id(), cpu.categories());
        }
        return patch.hasNonNull("pins") || !same ? of(json.deepCopy().without("categories")) : this;
    }

    public Optional<String> customer() {
        return placement.customer();
    }

    /** In the order of the pins. */
    public List<Id> categories() {
        return placement.categories().orElse(List.of());
    }

    /** A feeder or category that the site file has since lost is left out, so that the controller still starts. */
    Cpu cpuIn(Site siteFile, Id id) {
        Optional<Id> feeder =
                placement.feeder().filter(feedersOf(siteFile)::contains).map(Id::new);
        List<Id> loads =
                siteFile.categoryIds().stream().filter(categories()::contains).toList();
        List<Id> sources = arrayIn(siteFile, id).map(Pv::id).stream().toList();
        return new Cpu(id, placement.name().orElse(id.text()), feeder, loads, sources);
    }

    Optional<Pv> arrayIn(Site siteFile, Id cpu) {
        return placement
                .pvKw()
                .filter(kw -> kw > 0)
                .map(kw -> new Pv(new Id(cpu + "-pv"), kw))
                .filter(array -> siteFile.sources().stream().map(Source::id).noneMatch(array.id()::equals));
    }

    private void requireValidFor(Site siteFile) {
        if (customer().isEmpty()) {
            throw RefusalException.malformed("api.missing", "customer");
        }
        placement.pvKw().ifPresent(kw -> RequestValues.inRange("pv_kw", kw, Range.between(0, 100)));
        List<String> categories = siteFile.categoryIds().stream().map(Id::text).toList();
        if (placement.categories().isEmpty()) {
            throw RefusalException.malformed("enrolment.no-categories", categories);
        }
        for (Id category : categories()) {
            if (!categories.contains(category.text())) {
                throw RequestValues.unknown("a category", category.text(), categories);
            }
        }
        List<String> feeders = feedersOf(siteFile);
        if (!feeders.isEmpty() && !json.has("feeder")) {
            throw RefusalException.malformed("enrolment.no-feeder", feeders);
        }
        placement.feeder().filter(feeder -> !feeders.contains(feeder)).ifPresent(feeder -> {
            throw feeders.isEmpty()
                    ? RefusalException.malformed("enrolment.site-has-no-feeders")
                    : RequestValues.unknown("feeder", feeder, feeders);
        });
    }

    private static List<String> feedersOf(Site siteFile) {
        return siteFile.feeders().stream().map(feeder -> feeder.id().text()).toList();
    }
}
