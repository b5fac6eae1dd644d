package org.jonaki.server.enrolment;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.protocol.trust.EnrolmentGrant;
import org.jonaki.protocol.trust.EnrolmentRequest;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.pki.CertificateAuthority;
import org.jonaki.server.pki.ControllerAddresses;

/**
 * Issues join codes, and gives certificates to CPUs that bring one or have joined before.
 *
 * @param wallClock this machine's clock, even in a simulation
 */
public record JoinService(
        CpuRegistry registry, CertificateAuthority authority, Endpoints endpoints, InstantSource wallClock) {
    private static final int MAX_OPEN_CODES = 500;
    private static final int MAX_CPUS = 5_000;

    /**
     * The addresses that CPUs are given.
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
                throw RefusalException.conflict("enrolment.too-many-codes", MAX_OPEN_CODES);
            }
            List<String> hosts = endpoints.addresses().hosts().stream()
                    .limit(JoinCode.MAX_HOSTS)
                    .toList();
            String secret = Crypto.randomHex(JoinCode.SECRET_BYTES);
            var code = new JoinCode(hosts, endpoints.httpsPort(), authority.fingerprint(), secret);
            registry.store().addCode(code.secret(), invitation);
            String event = invitation.replaces() ? "event.join-code-to-replace" : "event.join-code-for";
            Optional<CodedText> forCpu = invitation.cpu().map(cpu -> CodedText.of(event, cpu));
            registry.audit().record(actor, forCpu.orElse(CodedText.of("event.join-code")));
            return new IssuedCode(code, invitation);
        }
    }

    public void cancelCodes(String actor) throws IOException {
        int count = registry.store().cancelCodes();
        registry.audit().record(actor, CodedText.of("event.cancel-codes", count));
    }

    /** A known key needs no code, so a CPU whose answer was lost can ask again. */
    public EnrolmentGrant enrol(EnrolmentRequest request) throws IOException {
        if (!request.hasValidProofFor(authority.fingerprint())) {
            throw RefusalException.forbidden("enrolment.bad-proof");
        }
        EnrolledCpu enrolled = findOrAdmit(request);
        if (!enrolled.mayConnect()) {
            throw RefusalException.forbidden("enrolment.shut-out", enrolled.state());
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
            for (EnrolledCpu known : registry.snapshot().cpus().values()) {
                if (known.keyName().equals(key)) {
                    return known;
                }
            }
            String secret = request.secret().orElseThrow(() -> RefusalException.forbidden("enrolment.unknown-cpu"));
            return admit(key, request.formerKey(), secret);
        }
    }

    private EnrolledCpu admit(String key, Optional<String> formerKey, String secret) throws IOException {
        RegistrySnapshot snapshot = registry.snapshot();
        JoinInvitation invitation = registry.store().invitationFor(secret);
        if (!wallClock.instant().isBefore(invitation.expires())) {
            throw RefusalException.forbidden("enrolment.expired-code", invitation.expires());
        }
        invitation.requireUsableId(snapshot, RefusalException.Kind.FORBIDDEN);
        Id cpu = invitation.cpu().orElseGet(() -> freeId(snapshot));
        formerKey.ifPresent(name -> requireNotInServiceAsAnother(name, cpu, snapshot));
        Optional<EnrolledCpu> former = snapshot.find(cpu);
        if (former.isEmpty() && snapshot.cpus().size() >= MAX_CPUS) {
            throw RefusalException.forbidden("enrolment.too-many-cpus", MAX_CPUS);
        }
        Instant now = wallClock.instant().truncatedTo(ChronoUnit.SECONDS);
        EnrolledCpu enrolled = former.map(last -> last.rejoined(key, now, invitation.scan()))
                .orElseGet(() -> EnrolledCpu.joining(cpu, key, now, invitation.scan()));
        CodedText event = CodedText.of(former.isPresent() ? "event.joined-anew" : "event.joined", cpu);
        return registry.commit(enrolled, invitation.issuer(), event, () -> {
            registry.store().useCode(secret);
            registry.store().cancelCodesFor(cpu);
        });
    }

    /** A code that is pasted into the wrong window must not take a house out of service. */
    private static void requireNotInServiceAsAnother(String key, Id wanted, RegistrySnapshot snapshot) {
        for (EnrolledCpu enrolled : snapshot.cpus().values()) {
            if (enrolled.keyName().equals(key)
                    && enrolled.state() == EnrolledCpu.State.APPROVED
                    && !enrolled.cpu().equals(wanted)) {
                throw RefusalException.forbidden("enrolment.in-service", enrolled.cpu());
            }
        }
    }

    private static Id freeId(RegistrySnapshot snapshot) {

        return Stream.iterate(1, number -> number + 1)
                .map(number -> new Id("cpu-" + number))
                .filter(id -> snapshot.find(id).isEmpty()
                        && snapshot.siteFile().cpu(id).isEmpty())
                .findFirst()
                .orElseThrow();
    }
}
