package org.jonaki.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.server.authority.Addresses;
import org.jonaki.server.authority.Authority;
import org.jonaki.server.authority.KeyFolder;
import org.jonaki.server.broker.EmbeddedBroker;
import org.jonaki.server.broker.TopicRules;
import org.jonaki.server.register.Admissions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The controller's broker, embedded or not, and the way in which the topic rules reach it. */
record Brokerage(BrokerUrl url, Consumer<TopicRules> enforcer, Runnable stop) {
    private static final Logger LOG = LoggerFactory.getLogger(Brokerage.class);

    static Brokerage open(ControllerSettings settings, Path keyStore) {
        if (settings.broker() instanceof ControllerSettings.Embedded embedded) {
            EmbeddedBroker broker = EmbeddedBroker.guarded(embedded.address(), settings.dataFolder(), keyStore);
            return new Brokerage(broker.url(), broker::enforce, broker::close);
        }
        BrokerUrl url = ((ControllerSettings.External) settings.broker()).url();
        if (!url.secure()) {
            return new Brokerage(url, rules -> {}, () -> {});
        }
        return new Brokerage(url, rules -> writeAcl(KeyFolder.in(settings.dataFolder()), rules), () -> {});
    }

    BrokerAccess access(Authority authority, Id microgrid) {
        return url.secure()
                ? new BrokerAccess(url, Optional.of(authority.credentialFor(TopicRules.controllerOf(microgrid))))
                : BrokerAccess.plain(url);
    }

    Admissions.Whereabouts whereabouts(Addresses addresses, int httpsPort) {
        Optional<String> elsewhere = Optional.of(url.host())
                .filter(host -> !BrokerUrl.isThisMachine(host) && !host.equals(Addresses.host(addresses.bound())));
        return new Admissions.Whereabouts(addresses, httpsPort, elsewhere, url.port());
    }

    private static void writeAcl(KeyFolder keys, TopicRules rules) {
        try {
            keys.writeAcl(rules.mosquittoAcl());
        } catch (IOException e) {
            LOG.error(
                    "cannot write Mosquitto's topic rules to {}, so it goes by the old ones: {}",
                    keys.folder(),
                    e.getMessage());
        }
    }
}
