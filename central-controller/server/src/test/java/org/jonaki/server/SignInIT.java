package org.jonaki.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jonaki.database.Database;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.protocol.trust.Pem;
import org.jonaki.testing.TestHttp;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignInIT {
    private static final String PASSWORD = "three tall palms";

    @TempDir
    private Path data;

    @AutoClose
    private ControllerFixture server;

    private record Browser(String cookie, String csrf) {}

    @BeforeEach
    void start() throws Exception {
        server = new ControllerFixture(data);
        server.json("PUT", "people/rina", "{\"role\": \"technician\", \"password\": \"" + PASSWORD + "\"}");
    }

    @Test
    void aCookieChangesNothingWithoutItsCsrfTokenOrFromAnotherSite() throws Exception {
        Browser rina = browser();

        assertThat(server.send("POST", "/api/v1/join-codes", "", "Cookie", rina.cookie())
                        .statusCode())
                .isEqualTo(403);
        assertThat(server.send(
                                "POST",
                                "/api/v1/join-codes",
                                "",
                                "Cookie",
                                rina.cookie(),
                                "X-CSRF-Token",
                                browser().csrf())
                        .statusCode())
                .isEqualTo(403);
        assertThat(server.send(
                                "POST",
                                "/api/v1/join-codes",
                                "",
                                "Cookie",
                                rina.cookie(),
                                "X-CSRF-Token",
                                rina.csrf(),
                                "Origin",
                                "http://127.0.0.1:1")
                        .statusCode())
                .isEqualTo(403);
        assertThat(server.send("POST", "/api/v1/join-codes", "", "Cookie", rina.cookie(), "X-CSRF-Token", rina.csrf())
                        .statusCode())
                .isEqualTo(201);
    }

    @Test
    void aSessionOutlastsARestartButNotAWeekASignOutOrANewPassword() throws Exception {
        Browser first = browser();
        Browser second = browser();
        server.stop();
        server.start();
        server.send("DELETE", "/api/v1/session", "", "Cookie", first.cookie(), "X-CSRF-Token", first.csrf());
        assertThat(List.of(isSignedIn(first), isSignedIn(second))).containsExactly(false, true);

        server.wallClockOffset = Duration.ofDays(7);
        assertThat(isSignedIn(second)).isFalse();

        Browser third = browser();
        Browser fourth = browser();
        Browser renewed = browserFrom(server.send(
                "PUT",
                "/api/v1/session/password",
                "{\"old\": \"" + PASSWORD + "\", \"new\": \"four tall palms\"}",
                "Cookie",
                third.cookie(),
                "X-CSRF-Token",
                third.csrf()));
        assertThat(List.of(isSignedIn(fourth), isSignedIn(renewed))).containsExactly(false, true);

        server.call("DELETE", "people/rina", "");
        assertThat(isSignedIn(renewed)).isFalse();
    }

    @Test
    void afterFiveWrongPasswordsEvenTheRightOneMustWait() throws Exception {
        assertThat(signIn("nobody", PASSWORD).body())
                .isEqualTo(signIn("rina", "guess").body());
        for (int guess = 2; guess <= 5; guess++) {
            assertThat(signIn("RINA", "guess").statusCode()).isEqualTo(401);
        }

        assertThat(signIn("rina", PASSWORD).statusCode()).isEqualTo(429);
        assertThat(server.controller().auth().sessions().signIn("rina", PASSWORD, "127.0.0.2", PeriodicLoop.now()))
                .as("from another address")
                .isNotEmpty();
        assertThat(server.controller()
                        .auth()
                        .sessions()
                        .signIn(
                                "rina",
                                PASSWORD,
                                "127.0.0.1",
                                PeriodicLoop.now().plus(Duration.ofMinutes(1))))
                .isNotEmpty();
    }

    @Test
    void aTokenEndsWhenItIsRevoked() throws Exception {
        String[] bearer = {
            "Authorization",
            "Bearer "
                    + server.json("POST", "tokens", "{\"name\": \"board\", \"role\": \"viewer\"}")
                            .get("token")
                            .asText()
        };
        assertThat(server.get("/api/v1/status", bearer).statusCode()).isEqualTo(200);

        server.call("DELETE", "tokens/board", "");

        assertThat(server.get("/api/v1/status", bearer).statusCode()).isEqualTo(401);
    }

    @Test
    void theLastAdministratorStaysAndAShortPasswordIsRefused() throws Exception {
        server.json("PUT", "people/rina", "{\"role\": \"administrator\"}");

        assertThat(server.call("DELETE", "people/rina", "").body()).contains("only administrator");
        assertThat(server.call("PUT", "people/rina", "{\"role\": \"viewer\"}").statusCode())
                .isEqualTo(409);
        assertThat(server.call("PUT", "people/rina", "{\"password\": \"123456789\"}")
                        .body())
                .contains("10 to 200");
    }

    /** The hash is the Argon2 reference implementation's own example, for the password "password". */
    @Test
    void aHashFromAnotherImplementationOfArgon2idIsUnderstood() throws Exception {
        try (Database sql = Database.open(data)) {
            assertThat(sql.query("SELECT password_hash FROM people", row -> row.getString(1)))
                    .singleElement()
                    .asString()
                    .startsWith("$argon2id$v=19$m=19456,t=2,p=1$");
            sql.update(
                    "UPDATE people SET password_hash = ?",
                    "$argon2id$v=19$m=65536,t=2,p=1$c29tZXNhbHQ$CTFhFdXPJO1aFaMaO6Mm5c8y7cJHAph8ArZWb2GRPPc");
        }

        assertThat(signIn("rina", "password").statusCode()).isEqualTo(200);
    }

    @Test
    void noSecretIsStoredAsItIsAndOnlyTheOwnerMayReadKeysAndHashes() throws Exception {
        String token = server.json("POST", "tokens", "{\"name\": \"board\", \"role\": \"viewer\"}")
                .get("token")
                .asText();
        String secret = JoinCode.parse(
                        server.json("POST", "join-codes", "").get("code").asText())
                .secret();
        String session = browser().cookie().split("=")[1];

        try (Stream<Path> files = Files.walk(data)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> file.toString().matches(".*/(tls/[^/]+|jonaki.db.*)"))
                    .toList()) {
                assertThat(file)
                        .content(ISO_8859_1)
                        .doesNotContain(PASSWORD, token, secret, session, ControllerFixture.TOKEN);
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                        .as(file.toString())
                        .isEqualTo("rw-------");
            }
        }
        assertThat(data.resolve("tls/authority.key")).exists();
    }

    @Test
    void httpsIsVouchedForByTheAuthorityAndCarriesTheSecurityHeaders() throws Exception {
        KeyStore trusted = KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        trusted.setCertificateEntry(
                "site", Pem.certificate(server.get("/authority.crt").body()));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(trusted);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);

        HttpResponse<String> answer = HttpClient.newBuilder()
                .sslContext(tls)
                .build()
                .send(
                        TestHttp.request(server.controller().secureAddress().resolve("api/v1/session"))
                                .header("Content-Type", "application/json")
                                .POST(HttpRequest.BodyPublishers.ofString(credentials("rina", PASSWORD)))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());

        assertThat(answer.headers().firstValue("Set-Cookie").orElseThrow())
                .startsWith("__Host-")
                .contains("Secure", "SameSite=Strict")
                .containsIgnoringCase("HttpOnly");
        for (HttpResponse<String> any : List.of(answer, server.get("/api/v1/status"), server.get("/assets/live.css"))) {
            assertThat(any.headers().firstValue("Content-Security-Policy").orElseThrow())
                    .contains("default-src 'self'", "frame-ancestors 'none'");
            assertThat(any.headers().firstValue("X-Content-Type-Options")).hasValue("nosniff");
        }
    }

    @Test
    void bodiesAndRatesPastTheLimitsAreRefusedWithTheirCause() throws Exception {
        assertThat(server.call("POST", "join-codes", " ".repeat(65_537)).body()).contains("limit of 65536 bytes");
        assertThat(signIn("rina", "x".repeat(70_000)).statusCode()).isEqualTo(413);
        assertThat(server.call("POST", "join-codes", "{\"scan\": " + "[".repeat(9_000) + "]".repeat(9_000) + "}")
                        .body())
                .contains("more than 8 deep");

        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(1))
                .until(() -> server.get("/sign-in").statusCode() == 429);

        assertThat(server.call("GET", "status", "").statusCode())
                .as("one who is known, from the same address")
                .isEqualTo(200);
        assertThat(server.get("/health").statusCode()).isNotEqualTo(429);
    }

    private boolean isSignedIn(Browser browser) throws Exception {
        return server.get("/api/v1/status", "Cookie", browser.cookie()).statusCode() == 200;
    }

    private Browser browser() throws Exception {
        return browserFrom(signIn("Rina ", PASSWORD));
    }

    private static Browser browserFrom(HttpResponse<String> answer) throws IOException {
        return new Browser(
                answer.headers().firstValue("Set-Cookie").orElseThrow().split(";")[0],
                new ObjectMapper().readTree(answer.body()).get("csrf_token").asText());
    }

    private HttpResponse<String> signIn(String name, String password) throws Exception {
        return server.send("POST", "/api/v1/session", credentials(name, password), "Content-Type", "application/json");
    }

    private static String credentials(String name, String password) {
        return "{\"name\": \"%s\", \"password\": \"%s\"}".formatted(name, password);
    }
}
