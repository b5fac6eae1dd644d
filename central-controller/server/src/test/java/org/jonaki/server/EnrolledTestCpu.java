package org.jonaki.server;

import java.io.IOException;
import java.security.KeyPair;
import java.util.Optional;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.protocol.trust.EnrolmentGrant;
import org.jonaki.protocol.trust.EnrolmentRequest;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.protocol.trust.TlsCredential;
import org.jonaki.server.enrolment.JoinInvitation;
import org.jonaki.server.enrolment.JoinService;

/** The key and certificate of a CPU that a test plays. */
record EnrolledTestCpu(KeyPair keys, EnrolmentGrant grant) {
    static final JoinInvitation.Options ANY_CPU =
            new JoinInvitation.Options(Optional.empty(), false, Optional.empty(), Optional.empty());

    static EnrolledTestCpu enrol(CentralController controller, String cpu, boolean replace) throws IOException {
        return enrol(
                controller,
                new JoinInvitation.Options(Optional.of(new Id(cpu)), replace, Optional.empty(), Optional.empty()));
    }

    static EnrolledTestCpu enrol(CentralController controller, JoinInvitation.Options options) throws IOException {
        return enrol(
                controller,
                controller.enrolment().joining().issueCode(options, "test").code());
    }

    static EnrolledTestCpu enrol(CentralController controller, JoinCode code) throws IOException {
        JoinService admissions = controller.enrolment().joining();
        KeyPair keys = Crypto.generateKeyPair();
        return new EnrolledTestCpu(
                keys, admissions.enrol(EnrolmentRequest.of(keys, code.fingerprint(), Optional.of(code.secret()))));
    }

    Id id() {
        return grant.cpu();
    }

    TlsCredential credential() {
        return new TlsCredential(keys.getPrivate(), grant.certificate(), grant.authority());
    }

    ClientIdentity party() {
        return ClientIdentity.agent(grant.microgrid(), grant.cpu());
    }

    Link link(BrokerUrl broker) {
        var access = new BrokerAccess(broker, Optional.of(credential()));
        return PahoLink.open(() -> access, party(), message -> {});
    }

    String topic(String kind) {
        return "jonaki/v1/" + grant.microgrid() + "/cpu/" + id() + "/" + kind;
    }
}
