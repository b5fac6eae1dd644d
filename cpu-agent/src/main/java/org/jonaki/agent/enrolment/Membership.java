package org.jonaki.agent.enrolment;

import java.security.KeyPair;
import java.util.Optional;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.trust.Credential;
import org.jonaki.protocol.trust.Grant;
import org.jonaki.protocol.trust.Keys;

/**
 * A CPU's place in a village.
 *
 * @param host the address at which the controller last answered
 * @param port the controller's, for HTTPS
 */
public record Membership(KeyPair keys, Grant grant, String host, int port) {
    public BrokerAccess broker() {
        return new BrokerAccess(
                new BrokerUrl(grant.brokerHost().orElse(host), grant.brokerPort(), true),
                Optional.of(new Credential(keys.getPrivate(), grant.certificate(), grant.authority())));
    }

    /** The same through renewals, and new at each joining. */
    public String keyName() {
        return Keys.nameOf(keys.getPublic());
    }

    /** Which CPU of which village. Two villages may have one name, but not one authority. */
    public String place() {
        return Keys.fingerprint(grant.authority()) + "/" + grant.microgrid() + "/" + grant.cpu();
    }

    public boolean isOf(AgentConfig config) {
        return config.microgrid().equals(grant.microgrid()) && config.cpu().equals(grant.cpu());
    }

    @Override
    public String toString() {
        return grant.cpu() + " of " + grant.microgrid();
    }
}
