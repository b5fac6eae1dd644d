package org.jonaki.server.enrolment;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jonaki.database.Database;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.audit.AuditRecorder;
import org.jonaki.server.request.ApprovalFields;

/** The CPUs that have joined, and the shedding order. A change is on disk before it takes effect. Safe to use from any thread. */
public final class CpuRegistry {
    private final EnrolmentStore store;
    private final AuditRecorder audit;
    private final Consumer<RegistrySnapshot> onChange;
    private volatile RegistrySnapshot snapshot;

    /** {@code onChange} gets the first snapshot, and a new one whenever a CPU changes, before the caller is answered. */
    public CpuRegistry(Site siteFile, Database database, AuditRecorder audit, Consumer<RegistrySnapshot> onChange)
            throws IOException {
        this.store = new EnrolmentStore(database, siteFile.id());
        this.audit = audit;
        this.onChange = onChange;
        snapshot = RegistrySnapshot.of(siteFile, store.cpus(), store.sheddingOrder());
        onChange.accept(snapshot);
    }

    public static boolean hasCpus(Database database) throws IOException {
        return database.queryLong("SELECT count(*) FROM cpus") > 0;
    }

    /** Never blocks. */
    public RegistrySnapshot snapshot() {
        return snapshot;
    }

    public EnrolledCpu get(Id cpu) {
        return snapshot.find(cpu).orElseThrow(() -> RefusalException.notFound("enrolment.not-joined", cpu));
    }

    /** Approves a CPU, or changes its approval. {@code reported} is its latest inventory. */
    public synchronized EnrolledCpu approve(Id cpu, ObjectNode patch, Optional<Inventory> reported, String actor)
            throws IOException {
        EnrolledCpu enrolled = requireConnectable(cpu);
        CpuApproval approval = CpuApproval.merge(patch, enrolled.approval(), cpu, snapshot.siteFile());
        EnrolledCpu approved = enrolled.approved(approval, enrolled.bestInventory(reported));
        Optional<String> settings =
                ApprovalFields.read(patch, List.of("settings")).settings();
        if (settings.isPresent()) {
            approved = approved.withSettings(AgentFileGenerator.unmarked(settings.get()));
        } else if (!isLocal(reported) && !keepsCustomSettings(enrolled, patch)) {
            approved = approved.withSettings(generateSettings(approved, approval));
        }
        CodedText who = approval.customer()
                .map(name -> CodedText.of("event.approve-for", cpu, name))
                .orElse(CodedText.of("event.approve", cpu));
        CodedText event = approved.settings()
                .map(version -> CodedText.of("event.with-settings", who, version.number()))
                .orElse(who);
        return commit(approved, actor, event, () -> {});
    }

    public synchronized EnrolledCpu setSettings(Id cpu, String text, Optional<Inventory> reported, String actor)
            throws IOException {
        EnrolledCpu enrolled = requireConnectable(cpu);
        if (isLocal(reported)) {
            throw RefusalException.conflict("enrolment.own-file", cpu);
        }
        if (enrolled.state() == EnrolledCpu.State.WAITING) {
            throw RefusalException.conflict("enrolment.approve-first", cpu);
        }
        EnrolledCpu changed = enrolled.withSettings(AgentFileGenerator.unmarked(text));
        long version = changed.settings().orElseThrow().number();
        return commit(changed, actor, CodedText.of("event.give-settings", cpu, version), () -> {});
    }

    public Optional<EnrolledCpu.SettingsVersion> settings(Id cpu, long number) throws IOException {
        return store.settings(cpu, number);
    }

    public synchronized EnrolledCpu revoke(Id cpu, String actor) throws IOException {
        EnrolledCpu enrolled = get(cpu);
        if (enrolled.state() == EnrolledCpu.State.RETIRED) {
            return enrolled;
        }
        EnrolledCpu revoked = enrolled.withState(EnrolledCpu.State.REVOKED);
        return commit(revoked, actor, CodedText.of("event.revoke", cpu), () -> store.cancelCodesFor(cpu));
    }

    public synchronized EnrolledCpu retire(Id cpu, String actor) throws IOException {
        EnrolledCpu retired = get(cpu).withState(EnrolledCpu.State.RETIRED);
        if (snapshot.siteFile().cpu(cpu).filter(RegistrySnapshot::hasEquipment).isPresent()) {
            throw RefusalException.conflict("enrolment.has-equipment", cpu);
        }
        return commit(retired, actor, CodedText.of("event.retire", cpu), () -> store.cancelCodesFor(cpu));
    }

    /** Sets which loads go first in a shortage. {@code order} has every category, the most important first. */
    public synchronized void setSheddingOrder(List<Id> order, String actor, String reason) throws IOException {
        List<Id> listed = snapshot.siteFile().categoryIds();
        if (order.size() != listed.size()
                || !order.containsAll(listed)
                || !order.get(0).equals(listed.get(0))) {
            throw RefusalException.malformed("enrolment.bad-shedding-order", listed, listed.get(0));
        }
        List<Id> kept = order.equals(listed) ? List.of() : order;
        store.setSheddingOrder(kept);
        snapshot = RegistrySnapshot.of(snapshot.siteFile(), snapshot.cpus().values(), kept);
        audit.record(actor, CodedText.of("event.shedding-order", order), reason);
    }

    EnrolmentStore store() {
        return store;
    }

    AuditRecorder audit() {
        return audit;
    }

    /** Stores the CPU and {@code alsoStore} in one transaction, then publishes and audits the change. */
    synchronized EnrolledCpu commit(EnrolledCpu enrolled, String actor, CodedText event, Database.Work alsoStore)
            throws IOException {
        RegistrySnapshot next = snapshot.with(enrolled);
        store.database().inTransaction(() -> {
            store.put(enrolled);
            alsoStore.run();
        });
        // Keep the same Site object if it is equal: a new one makes the control loop rebuild its state.
        snapshot = next.site().equals(snapshot.site())
                ? new RegistrySnapshot(next.siteFile(), next.cpus(), next.sheddingOrder(), snapshot.site())
                : next;
        onChange.accept(snapshot);
        audit.record(actor, event);
        return enrolled;
    }

    private String generateSettings(EnrolledCpu approved, CpuApproval approval) {
        // The pins follow the site file's order of categories, not the shedding order.
        List<Id> fileOrder = snapshot.siteFile().categoryIds();
        Site site = snapshot.with(approved).site().withCategoryOrder(fileOrder);
        ApprovalFields wiring = ApprovalFields.read(approval.json(), CpuApproval.WIRING_KEYS);
        var devices = approved.inventory().map(Inventory::devices).orElse(List.of());
        return new AgentFileGenerator(site, site.cpu(approved.cpu()).orElseThrow(), wiring, devices).generate();
    }

    private EnrolledCpu requireConnectable(Id cpu) {
        EnrolledCpu enrolled = get(cpu);
        if (!enrolled.mayConnect()) {
            throw RefusalException.conflict("enrolment.must-rejoin", cpu, enrolled.state());
        }
        return enrolled;
    }

    /** Settings that a person has written are not written over unless that is asked for. */
    private static boolean keepsCustomSettings(EnrolledCpu enrolled, ObjectNode patch) {
        Optional<String> latest = enrolled.settings().map(EnrolledCpu.SettingsVersion::text);
        boolean own = !patch.has("settings")
                && latest.isPresent()
                && !latest.get().startsWith(AgentFileGenerator.GENERATED_MARK);
        if (own && CpuApproval.WIRING_KEYS.stream().anyMatch(patch::has)) {
            throw RefusalException.conflict("enrolment.own-settings", enrolled.cpu());
        }
        return own;
    }

    private static boolean isLocal(Optional<Inventory> reported) {
        return reported.flatMap(Inventory::inForce).stream().anyMatch(Inventory.InForce::isLocal);
    }
}
