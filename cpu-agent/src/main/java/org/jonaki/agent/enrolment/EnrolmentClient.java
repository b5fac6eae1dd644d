package org.jonaki.agent.enrolment;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Proxy;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.KeyPair;
import java.util.ArrayList;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import org.jonaki.agent.config.HostPort;
import org.jonaki.protocol.trust.EnrolmentGrant;
import org.jonaki.protocol.trust.EnrolmentRequest;
import org.jonaki.protocol.trust.PinnedTrust;
import org.jspecify.annotations.Nullable;

/** Asks a controller for a certificate, over HTTPS. Nothing is sent to a server that the pinned authority has not certified. */
record EnrolmentClient(KeyPair keys, PinnedTrust trust, Optional<String> secret, Optional<String> formerKey) {
    private static final int TIMEOUT_MS = 5_000;
    private static final int MAX_BYTES = 16 * 1024;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Tries each address in turn, until the right controller answers. */
    Membership requestCertificate(Stream<HostPort> addresses) throws EnrolmentException {
        var failures = new ArrayList<String>();
        for (HostPort address : addresses.toList()) {
            try {
                return new Membership(keys, post(address), address.host(), address.port());
            } catch (IOException | IllegalArgumentException e) {
                failures.add(address + ": " + describe(e));
            }
        }
        throw new EnrolmentException(String.join("; ", failures), false);
    }

    private EnrolmentGrant post(HostPort address) throws IOException, EnrolmentException {
        var connection = (HttpsURLConnection)
                URI.create("https://" + address + EnrolmentRequest.PATH).toURL().openConnection(Proxy.NO_PROXY);
        try {
            connection.setSSLSocketFactory(trust.tls().getSocketFactory());
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout(TIMEOUT_MS);
            connection.setReadTimeout(2 * TIMEOUT_MS);
            connection.setRequestProperty("Content-Type", "application/json");
            connection.setDoOutput(true);
            try (OutputStream out = connection.getOutputStream()) {
                var request =
                        EnrolmentRequest.of(keys, trust.fingerprint(), secret).withFormerKey(formerKey);
                out.write(request.json().getBytes(UTF_8));
            }
            int status = connection.getResponseCode();
            if (status == HttpsURLConnection.HTTP_OK) {
                return EnrolmentGrant.read(answer(connection.getInputStream()));
            }
            String why = answer(connection.getErrorStream()).path("error").asText("it answers with status " + status);
            if (status == HttpsURLConnection.HTTP_FORBIDDEN) {
                throw new EnrolmentException("the controller refuses: " + why, true);
            }
            throw new IOException(why);
        } finally {
            connection.disconnect();
        }
    }

    private static JsonNode answer(@Nullable InputStream body) throws IOException {
        return JSON.readTree(body == null ? new byte[0] : body.readNBytes(MAX_BYTES));
    }

    private static String describe(Exception failure) {
        if (failure.getCause() instanceof PinnedTrust.Mismatch mismatch) {
            return "this is not the controller that was meant, as " + mismatch.getMessage();
        }
        return failure instanceof UnknownHostException ? "no such name" : String.valueOf(failure.getMessage());
    }
}
