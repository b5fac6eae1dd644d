package org.jonaki.protocol.trust;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.KeyPair;
import java.security.PublicKey;
import java.util.Base64;
import java.util.Optional;

/**
 * A CPU's request for a certificate. One whose key the controller already knows needs no secret, so a certificate can
 * be renewed however long ago it ran out.
 *
 * @param proof the key's signature on the authority's fingerprint, in Base64
 * @param secret of a join code
 * @param formerKey the name of the key with which the box has joined before
 */
public record EnrolmentRequest(PublicKey key, String proof, Optional<String> secret, Optional<String> formerKey) {
    /** Where it is posted, over HTTPS. */
    public static final String PATH = "/api/v1/enrolments";

    public static EnrolmentRequest of(KeyPair keys, String fingerprint, Optional<String> secret) {
        byte[] signature = Crypto.sign(keys.getPrivate(), signedText(fingerprint));
        return new EnrolmentRequest(
                keys.getPublic(), Base64.getEncoder().encodeToString(signature), secret, Optional.empty());
    }

    public EnrolmentRequest withFormerKey(Optional<String> former) {
        return new EnrolmentRequest(key, proof, secret, former);
    }

    /** Whether the sender holds the key, and meant this site. */
    public boolean hasValidProofFor(String fingerprint) {
        try {
            return Crypto.verify(
                    key, signedText(fingerprint), Base64.getDecoder().decode(proof));
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    public String json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("public_key", Pem.of(key))
                .put("proof", proof);
        secret.ifPresent(text -> json.put("secret", text));
        formerKey.ifPresent(name -> json.put("former_key", name));
        return json.toString();
    }

    @Override
    public String toString() {
        return "an application for the key " + Crypto.keyName(key);
    }

    private static String signedText(String fingerprint) {
        return "jonaki enrolment " + fingerprint;
    }
}
