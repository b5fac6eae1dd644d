package org.jonaki.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.server.broker.EmbeddedBroker;
import org.jonaki.server.broker.TopicRules;
import org.jonaki.server.enrolment.JoinService;
import org.jonaki.server.pki.CertificateAuthority;
import org.jonaki.server.pki.ControllerAddresses;
import org.jonaki.server.pki.TlsFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The controller's broker, embedded or not, and the way in which the topic rules reach it. */
record BrokerSetup(BrokerUrl url, Consumer<TopicRules> enforcer, Runnable stop) {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerSetup.class);

    static BrokerSetup open(ControllerSettings settings, Path keyStore) {
        if (settings.broker() instanceof ControllerSettings.Embedded embedded) {
            EmbeddedBroker broker = EmbeddedBroker.startSecure(embedded.address(), settings.dataFolder(), keyStore);
            return new BrokerSetup(broker.url(), broker::enforce, broker::close);
        }
        BrokerUrl url = ((ControllerSettings.External) settings.broker()).url();
        if (!url.secure()) {
            return new BrokerSetup(url, rules -> {}, () -> {});
        }
        return new BrokerSetup(url, rules -> writeAcl(TlsFolder.in(settings.dataFolder()), rules), () -> {});
    }

    BrokerAccess access(CertificateAuthority authority, Id microgrid) {
        return url.secure()
                ? new BrokerAccess(
                        url, Optional.of(authority.issueClientCredential(TopicRules.controllerName(microgrid))))
                : BrokerAccess.plain(url);
    }

    JoinService.Endpoints endpoints(ControllerAddresses addresses, int httpsPort) {
        Optional<String> elsewhere = Optional.of(url.host())
                .filter(host ->
                        !BrokerUrl.isLoopback(host) && !host.equals(ControllerAddresses.urlHost(addresses.bound())));
        return new JoinService.Endpoints(addresses, httpsPort, elsewhere, url.port());
    }

    private static void writeAcl(TlsFolder keys, TopicRules rules) {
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
