package org.jonaki.protocol.trust;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.jonaki.protocol.Id;

/**
 * The controller's answer to an {@link EnrolmentRequest}: who the CPU is, and where to find its village.
 *
 * @param hosts every address that the controller has or is about to have
 * @param brokerHost empty if the broker is wherever the controller is
 * @param scan the lines on which to look for devices
 */
public record EnrolmentGrant(
        Id microgrid,
        Id cpu,
        X509Certificate certificate,
        X509Certificate authority,
        List<String> hosts,
        Optional<String> brokerHost,
        int brokerPort,
        List<String> scan) {
    public EnrolmentGrant {
        hosts = List.copyOf(hosts);
        scan = List.copyOf(scan);
    }

    /** Throws {@link IllegalArgumentException}. */
    public static EnrolmentGrant read(JsonNode json) {
        if (!json.path("broker_port").isInt()) {
            throw new IllegalArgumentException("broker_port is missing");
        }
        return new EnrolmentGrant(
                new Id(json.path("microgrid").asText()),
                new Id(json.path("cpu").asText()),
                Pem.certificate(json.path("certificate").asText()),
                Pem.certificate(json.path("authority").asText()),
                json.path("hosts").valueStream().map(JsonNode::asText).toList(),
                Optional.ofNullable(json.path("broker_host").textValue()),
                json.path("broker_port").intValue(),
                json.path("scan").valueStream().map(JsonNode::asText).toList());
    }

    public ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("microgrid", microgrid.text())
                .put("cpu", cpu.text())
                .put("certificate", Pem.of(certificate))
                .put("authority", Pem.of(authority))
                .put("broker_host", brokerHost.orElse(null))
                .put("broker_port", brokerPort);
        hosts.forEach(json.putArray("hosts")::add);
        scan.forEach(json.putArray("scan")::add);
        return json;
    }
}
