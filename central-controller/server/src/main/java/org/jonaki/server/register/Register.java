package org.jonaki.server.register;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Sql;

/** Keeps the roll of CPUs. A change is on disk before it is in force. Safe to use from any thread. */
public final class Register {
    private final RegisterTables tables;
    private final Diary diary;
    private final Consumer<Roll> enforcer;
    private volatile Roll roll;

    /** {@code enforcer} is given the first roll, and each with a changed member, before anyone is answered. */
    public Register(Site file, Sql sql, Diary diary, Consumer<Roll> enforcer) throws IOException {
        this.tables = new RegisterTables(sql, file.id());
        this.diary = diary;
        this.enforcer = enforcer;
        roll = Roll.of(file, tables.members(), tables.sheddingOrder());
        enforcer.accept(roll);
    }

    public static boolean hasMembers(Sql sql) throws IOException {
        return !sql.query("SELECT id FROM cpus LIMIT 1", row -> row.getString(1))
                .isEmpty();
    }

    /** Never waits. */
    public Roll roll() {
        return roll;
    }

    public Member member(Id cpu) {
        return roll.member(cpu).orElseThrow(() -> Refusal.notFound("no CPU has joined as " + cpu));
    }

    /** Lets a CPU into the village, or changes what one that is in has been given. {@code said} is its latest inventory. */
    public synchronized Member approve(Id cpu, Form form, Optional<Inventory> said, String by) throws IOException {
        Member member = connectable(cpu);
        Approval approval = Approval.of(form, member.approval(), cpu, roll.file());
        Optional<Inventory> found = member.foundGiven(said);
        Member approved = member.approved(approval, found);
        if (form.has("settings")) {
            approved = approved.runningBy(SettingsDraft.unmarked(form.text("settings")));
        } else if (!isLocal(said) && !keepsItsOwn(member, form)) {
            // In the file's order, which is that of the pins.
            Site site = roll.with(approved).site().withCategoryOrder(roll.file().categoryIds());
            approved = approved.runningBy(new SettingsDraft(
                            site,
                            site.cpu(cpu).orElseThrow(),
                            approval.form(),
                            found.map(Inventory::devices).orElse(List.of()))
                    .text());
        }
        return commit(
                approved,
                by,
                "approve " + cpu
                        + approval.customer().map(name -> " for " + name).orElse("")
                        + approved.settings()
                                .map(version -> ", with settings " + version.number())
                                .orElse(""),
                () -> {});
    }

    public synchronized Member setSettings(Id cpu, String text, Optional<Inventory> said, String by)
            throws IOException {
        Member member = connectable(cpu);
        if (member.state() == Member.State.WAITING || isLocal(said)) {
            throw Refusal.conflict(
                    isLocal(said)
                            ? cpu + " runs by a file of its own. Start its agent without --config first."
                            : "approve " + cpu + " first");
        }
        Member changed = member.runningBy(SettingsDraft.unmarked(text));
        return commit(
                changed,
                by,
                "give " + cpu + " settings " + changed.settings().orElseThrow().number(),
                () -> {});
    }

    public Optional<Member.Version> settings(Id cpu, long number) throws IOException {
        return tables.settings(cpu, number);
    }

    public synchronized Member revoke(Id cpu, String by) throws IOException {
        Member member = member(cpu);
        return member.state() == Member.State.RETIRED
                ? member
                : commit(member.in(Member.State.REVOKED), by, "revoke " + cpu, () -> tables.voidCodesFor(cpu));
    }

    public synchronized Member retire(Id cpu, String by) throws IOException {
        Member member = member(cpu);
        if (roll.file()
                .cpu(cpu)
                .filter(listed ->
                        !listed.sources().isEmpty() || !listed.breakers().isEmpty())
                .isPresent()) {
            throw Refusal.conflict(
                    "the site file gives " + cpu + " sources or breakers. Take it out of that first, or revoke it.");
        }
        return commit(member.in(Member.State.RETIRED), by, "retire " + cpu, () -> tables.voidCodesFor(cpu));
    }

    /** Sets which loads go first in a shortage. {@code order} has every category, the most important first. */
    public synchronized void setSheddingOrder(List<Id> order, String by, String why) throws IOException {
        List<Id> listed = roll.file().categoryIds();
        if (order.size() != listed.size()
                || !order.containsAll(listed)
                || !order.get(0).equals(listed.get(0))) {
            throw Refusal.malformed(
                    "categories must have each of " + listed + " once, and " + listed.get(0) + " first");
        }
        List<Id> kept = order.equals(listed) ? List.of() : order;
        tables.setSheddingOrder(kept);
        roll = Roll.of(roll.file(), roll.members().values(), kept);
        diary.note(
                by, "set the shedding order: " + order.stream().map(Id::text).collect(Collectors.joining(", ")), why);
    }

    RegisterTables tables() {
        return tables;
    }

    Diary diary() {
        return diary;
    }

    /** {@code along} is stored with it, or neither is. */
    synchronized Member commit(Member member, String by, String deed, Sql.Change along) throws IOException {
        Roll next = roll.with(member);
        tables.sql().whole(() -> {
            tables.put(member);
            along.make();
        });
        // The roll's site is only swapped if it differs, which spares the control loop the work.
        roll = next.site().equals(roll.site())
                ? new Roll(next.file(), next.members(), next.order(), roll.site())
                : next;
        enforcer.accept(roll);
        diary.note(by, deed);
        return member;
    }

    private Member connectable(Id cpu) {
        Member member = member(cpu);
        if (!member.mayConnect()) {
            throw Refusal.conflict(cpu + " is " + Spelling.word(member.state())
                    + ". It must join again, with a code that replaces it.");
        }
        return member;
    }

    /** Settings that a person has written are not written over unless that is asked for. */
    private static boolean keepsItsOwn(Member member, Form form) {
        boolean own = !form.mentions("settings")
                && member.settings()
                        .filter(latest -> !latest.text().startsWith(SettingsDraft.MARK))
                        .isPresent();
        if (own && Approval.WIRING.stream().anyMatch(form::mentions)) {
            throw Refusal.conflict(
                    member.cpu()
                            + " has settings that were written in full. Give new ones as settings, or null to have them written anew.");
        }
        return own;
    }

    private static boolean isLocal(Optional<Inventory> said) {
        return said.flatMap(Inventory::inForce)
                .filter(Inventory.InForce::isLocal)
                .isPresent();
    }
}
