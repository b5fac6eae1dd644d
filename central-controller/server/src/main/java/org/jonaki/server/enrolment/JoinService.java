package org.jonaki.server.enrolment;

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
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.protocol.trust.EnrolmentGrant;
import org.jonaki.protocol.trust.EnrolmentRequest;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.pki.CertificateAuthority;
import org.jonaki.server.pki.ControllerAddresses;

/**
 * Makes join codes, and gives certificates to those who bring one or already belong.
 *
 * @param wallClock this machine's clock, also in a simulation
 */
public record JoinService(
        CpuRegistry registry, CertificateAuthority authority, Endpoints endpoints, InstantSource wallClock) {
    private static final int MAX_OPEN_CODES = 500;
    private static final int MAX_CPUS = 5_000;

    /**
     * Where CPUs are sent.
     *
     * @param brokerHost empty if the broker is on the controller's machine
     */
    public record Endpoints(
            ControllerAddresses addresses, int httpsPort, Optional<String> brokerHost, int brokerPort) {}

    public record IssuedCode(JoinCode code, JoinInvitation invitation) {}

    public IssuedCode issueCode(JoinInvitation.Options options, String actor) throws IOException {
        synchronized (registry) {
            JoinInvitation invitation = JoinInvitation.of(options, registry.snapshot(), wallClock.instant(), actor);
            if (registry.store().countOpenCodes(wallClock.instant()) >= MAX_OPEN_CODES) {
                throw RefusalException.conflict(
                        MAX_OPEN_CODES + " join codes are waiting to be used, which is the limit");
            }
            var code = new JoinCode(
                    endpoints.addresses().hosts().stream()
                            .limit(JoinCode.MAX_HOSTS)
                            .toList(),
                    endpoints.httpsPort(),
                    authority.fingerprint(),
                    Crypto.randomHex(JoinCode.SECRET_BYTES));
            registry.store().addCode(code.secret(), invitation);
            registry.audit()
                    .record(
                            actor,
                            "make a join code"
                                    + invitation
                                            .cpu()
                                            .map(cpu -> (invitation.replaces() ? " to replace " : " for ") + cpu)
                                            .orElse(""));
            return new IssuedCode(code, invitation);
        }
    }

    public void cancelCodes(String actor) throws IOException {
        registry.audit()
                .record(
                        actor,
                        "cancel every unused join code: " + registry.store().cancelCodes());
    }

    /** A key that is known needs no code, so an answer that was lost can be asked for again. */
    public EnrolmentGrant enrol(EnrolmentRequest request) throws IOException {
        if (!request.hasValidProofFor(authority.fingerprint())) {
            throw RefusalException.forbidden("the proof does not go with the key and this site");
        }
        EnrolledCpu enrolled = findOrAdmit(request);
        if (!enrolled.mayConnect()) {
            throw RefusalException.forbidden(
                    "this CPU is " + Spelling.word(enrolled.state()) + ". It must join again, with a new code.");
        }
        return new EnrolmentGrant(
                registry.snapshot().siteFile().id(),
                enrolled.cpu(),
                authority.issueCpuCertificate(enrolled.certificateName(), request.key(), wallClock.instant()),
                authority.certificate(),
                endpoints.addresses().hosts(),
                endpoints.brokerHost(),
                endpoints.brokerPort(),
                enrolled.scanLines());
    }

    private EnrolledCpu findOrAdmit(EnrolmentRequest request) throws IOException {
        String key = Crypto.keyName(request.key());
        synchronized (registry) {
            Optional<EnrolledCpu> known = registry.snapshot().cpus().values().stream()
                    .filter(enrolled -> enrolled.keyName().equals(key))
                    .findFirst();
            return known.isPresent()
                    ? known.get()
                    : admit(
                            key,
                            request.formerKey(),
                            request.secret()
                                    .orElseThrow(
                                            () -> RefusalException.forbidden(
                                                    "this CPU is not known, or has been replaced. It must join again, with a new code.")));
        }
    }

    private EnrolledCpu admit(String key, Optional<String> formerKey, String secret) throws IOException {
        RegistrySnapshot snapshot = registry.snapshot();
        JoinInvitation invitation = redeem(secret, snapshot);
        Id cpu = invitation.cpu().orElseGet(() -> freeId(snapshot));
        formerKey.ifPresent(name -> requireNotInServiceAsAnother(name, cpu, snapshot));
        Optional<EnrolledCpu> former = snapshot.find(cpu);
        if (former.isEmpty() && snapshot.cpus().size() >= MAX_CPUS) {
            throw RefusalException.forbidden(MAX_CPUS + " CPUs have joined, which is the limit");
        }
        Instant now = wallClock.instant().truncatedTo(ChronoUnit.SECONDS);
        EnrolledCpu enrolled = former.map(last -> last.rejoined(key, now, invitation.scan()))
                .orElseGet(() -> new EnrolledCpu(
                        cpu,
                        EnrolledCpu.State.WAITING,
                        key,
                        now,
                        invitation.scan(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty()));
        return registry.commit(
                enrolled,
                invitation.issuer(),
                cpu + (former.isPresent() ? " has joined anew, and its old key is void" : " has joined"),
                () -> {
                    registry.store().useCode(secret);
                    registry.store().cancelCodesFor(cpu);
                });
    }

    private JoinInvitation redeem(String secret, RegistrySnapshot snapshot) throws IOException {
        EnrolmentStore.StoredCode code = registry.store()
                .code(secret)
                .orElseThrow(
                        () -> RefusalException.forbidden("this join code is not known. Check it, or make a new one."));
        if (code.used()) {
            throw RefusalException.forbidden("this join code has been used. Make a new one.");
        }
        if (!wallClock.instant().isBefore(code.invitation().expires())) {
            throw RefusalException.forbidden(
                    "this join code expired at " + code.invitation().expires() + ". Make a new one.");
        }
        code.invitation().conflictIn(snapshot).ifPresent(reason -> {
            throw RefusalException.forbidden(reason);
        });
        return code.invitation();
    }

    /** A code that is pasted into the wrong window must not take a house out of service. */
    private static void requireNotInServiceAsAnother(String key, Id wanted, RegistrySnapshot snapshot) {
        for (EnrolledCpu enrolled : snapshot.cpus().values()) {
            if (enrolled.keyName().equals(key)
                    && enrolled.state() == EnrolledCpu.State.APPROVED
                    && !enrolled.cpu().equals(wanted)) {
                throw RefusalException.forbidden("this box is in service as " + enrolled.cpu()
                        + ". Use a code that replaces that CPU, or revoke it first.");
            }
        }
    }

    private static Id freeId(RegistrySnapshot snapshot) {
        Set<Id> listed = snapshot.siteFile().cpus().stream().map(Cpu::id).collect(Collectors.toSet());
        return Stream.iterate(1, number -> number + 1)
                .map(number -> new Id("cpu-" + number))
                .filter(id -> snapshot.find(id).isEmpty() && !listed.contains(id))
                .findFirst()
                .orElseThrow();
    }
}
