package org.jonaki.agent.enrolment;

import java.security.KeyPair;
import java.util.Optional;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.protocol.trust.EnrolmentGrant;
import org.jonaki.protocol.trust.TlsCredential;

/**
 * What makes a CPU a member of a village: its key, its certificate and the controller's address.
 *
 * @param host the address at which the controller last answered
 * @param port the controller's, for HTTPS
 */
public record Membership(KeyPair keys, EnrolmentGrant grant, String host, int port) {
    public BrokerAccess broker() {
        return new BrokerAccess(
                new BrokerUrl(grant.brokerHost().orElse(host), grant.brokerPort(), true),
                Optional.of(new TlsCredential(keys.getPrivate(), grant.certificate(), grant.authority())));
    }

    /** The same through renewals, and new at each joining. */
    public String keyName() {
        return Crypto.keyName(keys.getPublic());
    }

    /** Which CPU of which village. Two villages may have one name, but not one authority. */
    public String identity() {
        return Crypto.fingerprint(grant.authority()) + "/" + grant.microgrid() + "/" + grant.cpu();
    }

    public boolean isOf(AgentConfig config) {
        return config.microgrid().equals(grant.microgrid()) && config.cpu().equals(grant.cpu());
    }

    @Override
    public String toString() {
        return grant.cpu() + " of " + grant.microgrid();
    }
}
