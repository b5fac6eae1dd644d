package org.jonaki.protocol.link;

import java.util.Optional;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.jonaki.protocol.trust.TlsCredential;

/** Where a broker is, and the credential for it. Only a broker on this machine may be used without TLS. */
public record BrokerAccess(BrokerUrl url, Optional<TlsCredential> credential) {
    public BrokerAccess {
        if (url.secure() != credential.isPresent()) {
            throw new IllegalArgumentException("a credential goes with TLS, and only with it");
        }
    }

    public static BrokerAccess plain(BrokerUrl url) {
        return new BrokerAccess(url, Optional.empty());
    }

    /** A broker disconnects a client whose id another one takes, so nobody else must be able to guess it. */
    String clientId(String prefix) {
        return credential.map(own -> prefix + ":" + own.secretTag()).orElse(prefix);
    }

    MqttConnectOptions options() {
        var options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        credential.ifPresent(own -> options.setSocketFactory(own.tls().getSocketFactory()));
        // The site's authority vouches for the broker under any address.
        options.setHttpsHostnameVerificationEnabled(false);
        return options;
    }
}
