package org.jonaki.server.enrolment;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jonaki.database.Database;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.audit.AuditRecorder;

/** Keeps the roll of CPUs. A change is on disk before it is in force. Safe to use from any thread. */
public final class CpuRegistry {
    private final EnrolmentStore store;
    private final AuditRecorder audit;
    private final Consumer<RegistrySnapshot> onChange;
    private volatile RegistrySnapshot snapshot;

    /** {@code enforcer} is given the first roll, and each with a changed member, before anyone is answered. */
    public CpuRegistry(Site siteFile, Database database, AuditRecorder audit, Consumer<RegistrySnapshot> onChange)
            throws IOException {
        this.store = new EnrolmentStore(database, siteFile.id());
        this.audit = audit;
        this.onChange = onChange;
        snapshot = RegistrySnapshot.of(siteFile, store.cpus(), store.sheddingOrder());
        onChange.accept(snapshot);
    }

    public static boolean hasCpus(Database database) throws IOException {
        return !database.query("SELECT id FROM cpus LIMIT 1", row -> row.getString(1))
                .isEmpty();
    }

    /** Never waits. */
    public RegistrySnapshot snapshot() {
        return snapshot;
    }

    public EnrolledCpu get(Id cpu) {
        return snapshot.find(cpu).orElseThrow(() -> RefusalException.notFound("no CPU has joined as " + cpu));
    }

    /** Lets a CPU into the village, or changes what one that is in has been given. {@code said} is its latest inventory. */
    public synchronized EnrolledCpu approve(Id cpu, ObjectNode patch, Optional<Inventory> reported, String actor)
            throws IOException {
        EnrolledCpu enrolled = requireConnectable(cpu);
        CpuApproval approval = CpuApproval.merge(patch, enrolled.approval(), cpu, snapshot.siteFile());
        Optional<Inventory> found = enrolled.bestInventory(reported);
        EnrolledCpu approved = enrolled.approved(approval, found);
        Optional<String> settings =
                ApprovalFields.read(patch, List.of("settings")).settings();
        if (settings.isPresent()) {
            approved = approved.withSettings(AgentFileGenerator.unmarked(settings.get()));
        } else if (!isLocal(reported) && !keepsCustomSettings(enrolled, patch)) {
            // In the file's order, which is that of the pins.
            Site site = snapshot.with(approved)
                    .site()
                    .withCategoryOrder(snapshot.siteFile().categoryIds());
            approved = approved.withSettings(new AgentFileGenerator(
                            site,
                            site.cpu(cpu).orElseThrow(),
                            ApprovalFields.read(approval.json(), CpuApproval.WIRING_KEYS),
                            found.map(Inventory::devices).orElse(List.of()))
                    .generate());
        }
        return commit(
                approved,
                actor,
                "approve " + cpu
                        + approval.customer().map(name -> " for " + name).orElse("")
                        + approved.settings()
                                .map(version -> ", with settings " + version.number())
                                .orElse(""),
                () -> {});
    }

    public synchronized EnrolledCpu setSettings(Id cpu, String text, Optional<Inventory> reported, String actor)
            throws IOException {
        EnrolledCpu enrolled = requireConnectable(cpu);
        if (enrolled.state() == EnrolledCpu.State.WAITING || isLocal(reported)) {
            throw RefusalException.conflict(
                    isLocal(reported)
                            ? cpu + " runs by a file of its own. Start its agent without --config first."
                            : "approve " + cpu + " first");
        }
        EnrolledCpu changed = enrolled.withSettings(AgentFileGenerator.unmarked(text));
        return commit(
                changed,
                actor,
                "give " + cpu + " settings " + changed.settings().orElseThrow().number(),
                () -> {});
    }

    public Optional<EnrolledCpu.SettingsVersion> settings(Id cpu, long number) throws IOException {
        return store.settings(cpu, number);
    }

    public synchronized EnrolledCpu revoke(Id cpu, String actor) throws IOException {
        EnrolledCpu enrolled = get(cpu);
        return enrolled.state() == EnrolledCpu.State.RETIRED
                ? enrolled
                : commit(
                        enrolled.withState(EnrolledCpu.State.REVOKED),
                        actor,
                        "revoke " + cpu,
                        () -> store.cancelCodesFor(cpu));
    }

    public synchronized EnrolledCpu retire(Id cpu, String actor) throws IOException {
        EnrolledCpu enrolled = get(cpu);
        if (snapshot.siteFile()
                .cpu(cpu)
                .filter(listed ->
                        !listed.sources().isEmpty() || !listed.breakers().isEmpty())
                .isPresent()) {
            throw RefusalException.conflict(
                    "the site file gives " + cpu + " sources or breakers. Take it out of that first, or revoke it.");
        }
        return commit(
                enrolled.withState(EnrolledCpu.State.RETIRED), actor, "retire " + cpu, () -> store.cancelCodesFor(cpu));
    }

    /** Sets which loads go first in a shortage. {@code order} has every category, the most important first. */
    public synchronized void setSheddingOrder(List<Id> order, String actor, String reason) throws IOException {
        List<Id> listed = snapshot.siteFile().categoryIds();
        if (order.size() != listed.size()
                || !order.containsAll(listed)
                || !order.get(0).equals(listed.get(0))) {
            throw RefusalException.malformed(
                    "categories must have each of " + listed + " once, and " + listed.get(0) + " first");
        }
        List<Id> kept = order.equals(listed) ? List.of() : order;
        store.setSheddingOrder(kept);
        snapshot = RegistrySnapshot.of(snapshot.siteFile(), snapshot.cpus().values(), kept);
        audit.record(
                actor,
                "set the shedding order: " + order.stream().map(Id::text).collect(Collectors.joining(", ")),
                reason);
    }

    EnrolmentStore store() {
        return store;
    }

    AuditRecorder audit() {
        return audit;
    }

    /** {@code along} is stored with it, or neither is. */
    synchronized EnrolledCpu commit(EnrolledCpu enrolled, String actor, String deed, Database.Work alsoStore)
            throws IOException {
        RegistrySnapshot next = snapshot.with(enrolled);
        store.database().inTransaction(() -> {
            store.put(enrolled);
            alsoStore.run();
        });
        // The roll's site is only swapped if it differs, which spares the control loop the work.
        snapshot = next.site().equals(snapshot.site())
                ? new RegistrySnapshot(next.siteFile(), next.cpus(), next.sheddingOrder(), snapshot.site())
                : next;
        onChange.accept(snapshot);
        audit.record(actor, deed);
        return enrolled;
    }

    private EnrolledCpu requireConnectable(Id cpu) {
        EnrolledCpu enrolled = get(cpu);
        if (!enrolled.mayConnect()) {
            throw RefusalException.conflict(cpu + " is " + Spelling.word(enrolled.state())
                    + ". It must join again, with a code that replaces it.");
        }
        return enrolled;
    }

    /** Settings that a person has written are not written over unless that is asked for. */
    private static boolean keepsCustomSettings(EnrolledCpu enrolled, ObjectNode patch) {
        boolean own = !patch.has("settings")
                && enrolled.settings()
                        .filter(latest -> !latest.text().startsWith(AgentFileGenerator.GENERATED_MARK))
                        .isPresent();
        if (own && CpuApproval.WIRING_KEYS.stream().anyMatch(patch::has)) {
            throw RefusalException.conflict(
                    enrolled.cpu()
                            + " has settings that were written in full. Give new ones as settings, or null to have them written anew.");
        }
        return own;
    }

    private static boolean isLocal(Optional<Inventory> reported) {
        return reported.flatMap(Inventory::inForce)
                .filter(Inventory.InForce::isLocal)
                .isPresent();
    }
}
