package org.jonaki.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** The JSON forms of what controllers tell each other. */
final class PeerJson {
    private PeerJson() {}

    static void write(Beacon beacon, ObjectNode json) {
        json.put("run", beacon.run().text()).put("epoch", beacon.epoch());
        json.put("claim", JsonFields.wireName(beacon.claim()));
        JsonFields.putIds(json, "hears", beacon.hears());
    }

    static Beacon readBeacon(JsonFields json) {
        return new Beacon(
                json.id("microgrid"),
                json.id("run"),
                json.unsigned("epoch"),
                json.enumValue("claim", Beacon.Claim.class).orElse(Beacon.Claim.COMMANDING),
                json.ids("hears"));
    }

    static void write(TieOffer offer, ObjectNode json) {
        json.put("tie", offer.tie().text());
        write(offer.stamp(), json.putObject("stamp"));
        offer.answers().ifPresent(stamp -> write(stamp, json.putObject("answers")));
        TieOffer.Terms terms = offer.terms();
        json.put("follows", terms.follows()).put("closed", terms.closed());
        json.put("limit_w", terms.limitW()).put("flow_w", terms.flowW());
        TieOffer.Position position = terms.position();
        json.put("need_w", position.needW()).put("room_w", position.roomW());
        json.put("surplus_w", position.surplusW()).put("aid_w", position.aidW());
    }

    static TieOffer readOffer(JsonFields json) {
        var position = new TieOffer.Position(
                json.unsigned("need_w"), json.unsigned("room_w"), json.unsigned("surplus_w"), json.unsigned("aid_w"));
        return new TieOffer(
                json.id("microgrid"),
                json.id("tie"),
                stamp(json.object("stamp")),
                json.optional("answers").map(PeerJson::stamp),
                new TieOffer.Terms(
                        json.bool("follows"),
                        json.bool("closed"),
                        json.unsigned("limit_w"),
                        json.integer("flow_w"),
                        position));
    }

    private static void write(TieOffer.Stamp stamp, ObjectNode json) {
        json.put("run", stamp.run().text()).put("ms", stamp.ms());
    }

    private static TieOffer.Stamp stamp(JsonFields json) {
        return new TieOffer.Stamp(json.id("run"), json.integer("ms"));
    }
}
