package org.jonaki.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Turns messages into JSON and back. Safe to use from any thread. */
public final class Codec {
    public static final int MAX_BYTES = 16 * 1024;

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                    .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                    .streamReadConstraints(
                            StreamReadConstraints.builder().maxNestingDepth(8).build())
                    .build())
            .enable(
                    DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                    DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

    private static final ObjectReader TREE = JSON.readerFor(JsonNode.class);

    private Codec() {}

    public static byte[] encode(Message message) {
        ObjectNode json =
                JSON.createObjectNode().put("microgrid", message.microgrid().text());
        if (message instanceof Report report) {
            ReportJson.write(report, json);
        } else if (message instanceof Lease lease) {
            LeaseJson.write(lease, json);
        } else if (message instanceof Intervals intervals) {
            IntervalsJson.write(intervals, json);
        } else if (message instanceof Receipt receipt) {
            IntervalsJson.write(receipt, json);
        } else if (message instanceof Beacon beacon) {
            PeerJson.write(beacon, json);
        } else if (message instanceof TieOffer offer) {
            PeerJson.write(offer, json);
        } else if (message instanceof Inventory inventory) {
            SettingsJson.write(inventory, json);
        } else if (message instanceof Settings settings) {
            SettingsJson.write(settings, json);
        } else if (message instanceof Presence.OfCpu presence) {
            json.put("cpu", presence.cpu().text()).put("online", presence.online());
        } else if (message instanceof Presence.OfController presence) {
            json.put("online", presence.online());
        }
        try {
            return JSON.writeValueAsBytes(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a message, which must belong on its topic: brokers guard topics, not what is written inside. */
    public static Message decode(String topic, byte[] payload) throws BadMessageException {
        if (payload.length > MAX_BYTES) {
            throw new BadMessageException(topic, "longer than the limit of " + MAX_BYTES + " bytes");
        }
        try {
            Message message = read(topic, new JsonFields(TREE.readTree(payload)));
            if (!Topics.of(message).equals(topic)) {
                throw new BadMessageException(topic, "this message belongs on " + Topics.of(message));
            }
            return message;
        } catch (IOException e) {
            throw new BadMessageException(topic, "not valid JSON");
        } catch (IllegalArgumentException e) {
            throw new BadMessageException(topic, String.valueOf(e.getMessage()));
        }
    }

    private static Message read(String topic, JsonFields json) {
        return switch (topic.substring(topic.lastIndexOf('/') + 1)) {
            case "report" -> ReportJson.read(json);
            case "lease" -> LeaseJson.read(json);
            case "intervals" -> IntervalsJson.readIntervals(json);
            case "receipt" -> IntervalsJson.readReceipt(json);
            case "beacon" -> PeerJson.readBeacon(json);
            case "offer" -> PeerJson.readOffer(json);
            case "inventory" -> SettingsJson.readInventory(json);
            case "settings" -> SettingsJson.readSettings(json);
            case "presence" ->
                json.has("cpu")
                        ? new Presence.OfCpu(json.id("microgrid"), json.id("cpu"), json.bool("online"))
                        : new Presence.OfController(json.id("microgrid"), json.bool("online"));
            default -> throw new IllegalArgumentException("no message is known for this topic");
        };
    }
}
