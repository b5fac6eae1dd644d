package org.jonaki.testing;

import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;

/** Starts every HTTP request of a test, so that a server that never answers fails the test and does not hang it. */
public final class TestHttp {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private TestHttp() {}

    public static HttpRequest.Builder request(URI uri) {
        return HttpRequest.newBuilder(uri).timeout(TIMEOUT);
    }
}
