package org.jonaki.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Optional;

/** The JSON forms of what controllers tell each other. */
final class PeerJson {
    private PeerJson() {}

    static void write(Beacon beacon, JsonGenerator json) throws IOException {
        json.writeStringField("run", beacon.run().text());
        json.writeNumberField("epoch", beacon.epoch());
        json.writeStringField("claim", JsonFields.wireName(beacon.claim()));
        JsonFields.writeIds("hears", beacon.hears(), json);
    }

    static Beacon readBeacon(JsonFields json) {
        return new Beacon(
                json.id("microgrid"),
                json.id("run"),
                json.nonNegativeInteger("epoch"),
                json.enumValue("claim", Beacon.Claim.class).orElse(Beacon.Claim.COMMANDING),
                json.ids("hears"));
    }

    static void write(TieOffer offer, JsonGenerator json) throws IOException {
        json.writeStringField("tie", offer.tie().text());
        write("stamp", offer.stamp(), json);
        if (offer.answers().isPresent()) {
            write("answers", offer.answers().get(), json);
        }
        TieOffer.Terms terms = offer.terms();
        json.writeBooleanField("follows", terms.follows());
        json.writeBooleanField("closed", terms.closed());
        json.writeNumberField("limit_w", terms.limitW());
        json.writeNumberField("flow_w", terms.flowW());
        json.writeNumberField("need_w", terms.position().needW());
        json.writeNumberField("room_w", terms.position().roomW());
        json.writeNumberField("surplus_w", terms.position().surplusW());
        json.writeNumberField("aid_w", terms.position().aidW());
    }

    static TieOffer readOffer(JsonFields json) {
        var position = new TieOffer.Position(
                json.nonNegativeInteger("need_w"),
                json.nonNegativeInteger("room_w"),
                json.nonNegativeInteger("surplus_w"),
                json.nonNegativeInteger("aid_w"));
        return new TieOffer(
                json.id("microgrid"),
                json.id("tie"),
                stamp(json.object("stamp")),
                json.has("answers") ? Optional.of(stamp(json.object("answers"))) : Optional.empty(),
                new TieOffer.Terms(
                        json.bool("follows"),
                        json.bool("closed"),
                        json.nonNegativeInteger("limit_w"),
                        json.integer("flow_w"),
                        position));
    }

    private static void write(String name, TieOffer.Stamp stamp, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeStringField("run", stamp.run().text());
        json.writeNumberField("ms", stamp.ms());
        json.writeEndObject();
    }

    private static TieOffer.Stamp stamp(JsonFields json) {
        return new TieOffer.Stamp(json.id("run"), json.integer("ms"));
    }
}
