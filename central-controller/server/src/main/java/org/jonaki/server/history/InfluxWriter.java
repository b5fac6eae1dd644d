package org.jonaki.server.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.influxdb.client.InfluxDBClient;
import com.influxdb.client.InfluxDBClientFactory;
import com.influxdb.client.InfluxDBClientOptions;
import com.influxdb.client.domain.WritePrecision;
import com.influxdb.exceptions.InfluxException;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import okhttp3.Credentials;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** Writes line protocol to InfluxDB, of any version. One thread uses it. */
final class InfluxWriter implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(8);
    private static final Set<Integer> PERMANENT_FAILURES = Set.of(400, 413, 422);
    private static final int NOT_FOUND = 404;

    private final InfluxTarget target;
    private final InfluxDBClient client;

    InfluxWriter(InfluxTarget target) {
        this.target = target;
        var options = InfluxDBClientOptions.builder()
                .url(target.url().toString())
                .org(target.organisation())
                .bucket(target.bucket())
                .okHttpClient(new OkHttpClient.Builder()
                        .callTimeout(TIMEOUT)
                        .followRedirects(false)
                        .addInterceptor(this::fallBackToV1Endpoint));
        target.token().ifPresent(token -> options.authenticateToken(token.toCharArray()));
        client = InfluxDBClientFactory.create(options.build());
    }

    /** Returns the reason if InfluxDB has read the batch and rejects some of it, so that sending it again is no use. */
    Optional<String> write(String lines) throws IOException {
        try {
            client.getWriteApiBlocking().writeRecord(WritePrecision.NS, lines);
            return Optional.empty();
        } catch (InfluxException e) {
            if (PERMANENT_FAILURES.contains(e.status())) {
                return Optional.of(String.valueOf(e.getMessage()));
            }
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        client.close();
    }

    /** Before 1.8, as in Debian, there is only {@code /write}. */
    private Response fallBackToV1Endpoint(Interceptor.Chain chain) throws IOException {
        Response answer = chain.proceed(chain.request());
        if (answer.code() != NOT_FOUND
                || !String.valueOf(answer.header("X-Influxdb-Version")).startsWith("1.")) {
            return answer;
        }
        answer.close();
        var url = chain.request().url();
        Request.Builder old = chain.request()
                .newBuilder()
                .url(url.newBuilder()
                        .encodedPath(url.encodedPath().replace("/api/v2/write", "/write"))
                        .query(null)
                        .addQueryParameter("db", target.bucket())
                        .build());
        target.token()
                .map(token -> token.split(":", 2))
                .filter(parts -> parts.length == 2)
                .ifPresent(parts -> old.header("Authorization", Credentials.basic(parts[0], parts[1], UTF_8)));
        return chain.proceed(old.build());
    }
}
