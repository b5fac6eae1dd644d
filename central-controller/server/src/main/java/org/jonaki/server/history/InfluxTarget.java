package org.jonaki.server.history;

import java.net.URI;
import java.util.Optional;

/**
 * Where to copy telemetry to.
 *
 * @param bucket for InfluxDB 1, the database
 * @param token for InfluxDB 1, USER:PASSWORD
 */
public record InfluxTarget(URI url, String organisation, String bucket, Optional<String> token) {
    @Override
    public String toString() {
        return url + ", bucket " + bucket;
    }
}
