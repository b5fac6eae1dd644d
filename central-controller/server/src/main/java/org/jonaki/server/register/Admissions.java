package org.jonaki.server.register;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.Application;
import org.jonaki.protocol.trust.Grant;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.protocol.trust.Keys;
import org.jonaki.server.authority.Addresses;
import org.jonaki.server.authority.Authority;
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;

/**
 * Makes join codes, and gives certificates to those who bring one or already belong.
 *
 * @param wall this machine's clock, also in a simulation
 */
public record Admissions(Register register, Authority authority, Whereabouts whereabouts, InstantSource wall) {
    private static final int MOST_OPEN_CODES = 500;
    private static final int MOST_MEMBERS = 5_000;

    /**
     * Where CPUs are sent.
     *
     * @param brokerHost empty if the broker is on the controller's machine
     */
    public record Whereabouts(Addresses addresses, int httpsPort, Optional<String> brokerHost, int brokerPort) {}

    public record Issued(JoinCode code, Invitation invitation) {}

    public Issued invite(Form form, String by) throws IOException {
        synchronized (register) {
            Invitation invitation = Invitation.of(form, register.roll(), wall.instant(), by);
            if (register.tables().openCodes(wall.instant()) >= MOST_OPEN_CODES) {
                throw Refusal.conflict(MOST_OPEN_CODES + " join codes are waiting to be used, which is the limit");
            }
            var code = new JoinCode(
                    whereabouts.addresses().hosts().stream()
                            .limit(JoinCode.MOST_HOSTS)
                            .toList(),
                    whereabouts.httpsPort(),
                    authority.fingerprint(),
                    Keys.secret(JoinCode.SECRET_BYTES));
            register.tables().addCode(code.secret(), invitation);
            register.diary()
                    .note(
                            by,
                            "make a join code"
                                    + invitation
                                            .cpu()
                                            .map(cpu -> (invitation.replaces() ? " to replace " : " for ") + cpu)
                                            .orElse(""));
            return new Issued(code, invitation);
        }
    }

    public void cancelCodes(String by) throws IOException {
        register.diary()
                .note(by, "cancel every unused join code: " + register.tables().voidCodes());
    }

    /** A key that is known needs no code, so an answer that was lost can be asked for again. */
    public Grant answer(Application application) throws IOException {
        if (!application.isProvenTo(authority.fingerprint())) {
            throw Refusal.forbidden("the proof does not go with the key and this site");
        }
        Member member = memberWith(application);
        if (!member.mayConnect()) {
            throw Refusal.forbidden(
                    "this CPU is " + Spelling.word(member.state()) + ". It must join again, with a new code.");
        }
        return new Grant(
                register.roll().file().id(),
                member.cpu(),
                authority.certifyCpu(member.holder(), application.key(), wall.instant()),
                authority.certificate(),
                whereabouts.addresses().hosts(),
                whereabouts.brokerHost(),
                whereabouts.brokerPort(),
                member.scan());
    }

    private Member memberWith(Application application) throws IOException {
        String key = Keys.nameOf(application.key());
        synchronized (register) {
            Optional<Member> known = register.roll().members().values().stream()
                    .filter(member -> member.keyName().equals(key))
                    .findFirst();
            return known.isPresent()
                    ? known.get()
                    : admit(
                            key,
                            application.formerKey(),
                            application
                                    .secret()
                                    .orElseThrow(
                                            () -> Refusal.forbidden(
                                                    "this CPU is not known, or has been replaced. It must join again, with a new code.")));
        }
    }

    private Member admit(String key, Optional<String> formerKey, String secret) throws IOException {
        Roll roll = register.roll();
        Invitation invitation = redeem(secret, roll);
        Id cpu = invitation.cpu().orElseGet(() -> freeId(roll));
        formerKey.ifPresent(name -> requireNotInServiceAsAnother(name, cpu, roll));
        Optional<Member> former = roll.member(cpu);
        if (former.isEmpty() && roll.members().size() >= MOST_MEMBERS) {
            throw Refusal.forbidden(MOST_MEMBERS + " CPUs have joined, which is the limit");
        }
        Instant now = wall.instant().truncatedTo(ChronoUnit.SECONDS);
        Member member = former.map(last -> last.rejoined(key, now, invitation.scan()))
                .orElseGet(() -> new Member(
                        cpu,
                        Member.State.WAITING,
                        key,
                        now,
                        invitation.scan(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty()));
        return register.commit(
                member,
                invitation.by(),
                cpu + (former.isPresent() ? " has joined anew, and its old key is void" : " has joined"),
                () -> {
                    register.tables().useCode(secret);
                    register.tables().voidCodesFor(cpu);
                });
    }

    private Invitation redeem(String secret, Roll roll) throws IOException {
        RegisterTables.Code code = register.tables()
                .code(secret)
                .orElseThrow(() -> Refusal.forbidden("this join code is not known. Check it, or make a new one."));
        if (code.used()) {
            throw Refusal.forbidden("this join code has been used. Make a new one.");
        }
        if (!wall.instant().isBefore(code.invitation().expires())) {
            throw Refusal.forbidden(
                    "this join code expired at " + code.invitation().expires() + ". Make a new one.");
        }
        code.invitation().clashIn(roll).ifPresent(why -> {
            throw Refusal.forbidden(why);
        });
        return code.invitation();
    }

    /** A code that is pasted into the wrong window must not take a house out of service. */
    private static void requireNotInServiceAsAnother(String key, Id wanted, Roll roll) {
        for (Member member : roll.members().values()) {
            if (member.keyName().equals(key)
                    && member.state() == Member.State.APPROVED
                    && !member.cpu().equals(wanted)) {
                throw Refusal.forbidden("this box is in service as " + member.cpu()
                        + ". Use a code that replaces that CPU, or revoke it first.");
            }
        }
    }

    private static Id freeId(Roll roll) {
        Set<Id> listed = roll.file().cpus().stream().map(Cpu::id).collect(Collectors.toSet());
        return Stream.iterate(1, number -> number + 1)
                .map(number -> new Id("cpu-" + number))
                .filter(id -> roll.member(id).isEmpty() && !listed.contains(id))
                .findFirst()
                .orElseThrow();
    }
}
