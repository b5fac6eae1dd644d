package org.jonaki.server;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.security.KeyPair;
import java.util.Optional;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.link.Party;
import org.jonaki.protocol.trust.Application;
import org.jonaki.protocol.trust.Credential;
import org.jonaki.protocol.trust.Grant;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.protocol.trust.Keys;
import org.jonaki.server.form.Form;
import org.jonaki.server.register.Admissions;

/** The key and certificate of a CPU that a test plays. */
record Box(KeyPair keys, Grant grant) {
    static Box joining(CentralController controller, String wishes) throws IOException {
        return joining(
                controller,
                controller
                        .registry()
                        .admissions()
                        .invite(Form.parse(wishes), "test")
                        .code());
    }

    static Box joining(CentralController controller, JoinCode code) throws IOException {
        Admissions admissions = controller.registry().admissions();
        KeyPair keys = Keys.generate();
        return new Box(keys, admissions.answer(Application.of(keys, code.fingerprint(), Optional.of(code.secret()))));
    }

    Id id() {
        return grant.cpu();
    }

    Credential credential() {
        return new Credential(keys.getPrivate(), grant.certificate(), grant.authority());
    }

    Party party() {
        return Party.agent(grant.microgrid(), grant.cpu());
    }

    Link link(BrokerUrl broker) {
        var access = new BrokerAccess(broker, Optional.of(credential()));
        return PahoLink.open(() -> access, party(), message -> {});
    }

    String topic(String kind) {
        return "jonaki/v1/" + grant.microgrid() + "/cpu/" + id() + "/" + kind;
    }
}
