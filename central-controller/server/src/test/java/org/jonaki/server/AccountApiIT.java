package org.jonaki.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccountApiIT {
    private static final String FIVE_THOUSAND = "{\"amount_minor\": 5000}";

    @AutoClose
    private ControllerFixture server;

    @BeforeEach
    void start(@TempDir Path data) {
        server = new ControllerFixture(data);
    }

    @Test
    void aPaymentThatIsSentAgainIsCreditedOnceAndGetsTheFirstAnswer() throws Exception {
        List<CompletableFuture<HttpResponse<String>>> atOnce = IntStream.range(0, 8)
                .mapToObj(turn -> CompletableFuture.supplyAsync(
                        () -> post("payments", "receipt 17", FIVE_THOUSAND), job -> new Thread(job).start()))
                .toList();
        HttpResponse<String> first = atOnce.get(0).join();
        assertThat(atOnce).extracting(answer -> answer.join().body()).containsOnly(first.body());
        post("payments", "receipt 18", "{\"amount_minor\": 1}");
        server.stop();
        server.start();

        assertThat(post("payments", "receipt 17", FIVE_THOUSAND))
                .extracting(HttpResponse::statusCode, HttpResponse::body)
                .containsExactly(201, first.body());
        assertThat(post("payments", "receipt 17", "{\"amount_minor\": 5001}").statusCode())
                .isEqualTo(409);
        assertThat(post("payouts", "receipt 17", FIVE_THOUSAND).statusCode()).isEqualTo(409);
        assertThat(server.json("GET", "accounts", "").at("/items/0/paid_minor").asLong())
                .isEqualTo(5_001);
    }

    @Test
    void aWrongPaymentIsRefusedAndLeavesItsKeyFree() throws Exception {
        for (String amount : List.of("0", "-5", "12.5", "\"50\"", "1e30", "null", "99999999999999999999")) {
            assertThat(post("payments", "k", "{\"amount_minor\": " + amount + "}")
                            .body())
                    .as(amount)
                    .contains("amount_minor must be a whole number");
        }
        assertThat(server.call("POST", "accounts/shop/payments", FIVE_THOUSAND).body())
                .contains("Idempotency-Key");
        assertThat(server.send(
                                "POST",
                                "/api/v1/accounts/nobody/payments",
                                FIVE_THOUSAND,
                                "Authorization",
                                "Bearer " + ControllerFixture.TOKEN,
                                "Idempotency-Key",
                                "k")
                        .statusCode())
                .isEqualTo(404);

        assertThat(post("payments", "k", FIVE_THOUSAND).body()).contains("\"balance_minor\":5000");
    }

    @Test
    void aPaymentIsReversedOnceByANewEntry() throws Exception {
        long id = new ObjectMapper()
                .readTree(post("payments", "a", FIVE_THOUSAND).body())
                .get("id")
                .asLong();

        String reversal = "{\"reverses\": " + id + ", \"why\": \"the wrong house\"}";

        assertThat(Stream.of("a", "b", "b", "c")
                        .map(key -> post("corrections", key, reversal).statusCode()))
                .containsExactly(409, 201, 201, 409);

        assertThat(server.json("GET", "accounts/shop/entries", "").findValuesAsText("amount_minor"))
                .containsExactly("-5000", "5000");
        assertThat(server.json("GET", "accounts/shop", "").get("paid_minor").asLong())
                .isZero();
    }

    @Test
    void whatAUserTypedStaysTextInAStatement() throws Exception {
        assertThat(server.get("/money/accounts/shop/2026-03", "Authorization", "Bearer " + ControllerFixture.TOKEN)
                        .body())
                .contains("&lt;script&gt;")
                .doesNotContain("<script>");
        server.json("PUT", "accounts", "cpu,name\nshop,\"=HYPERLINK(\"\"x\"\");@রিনা\"");
        post("payments", "a", "{\"amount_minor\": 5000, \"note\": \"a;-2+3\"}");

        assertThat(server.call("GET", "accounts/shop/statements/2026-03?format=csv", "")
                        .body())
                .startsWith("\uFEFFaccount,name,")
                .contains(
                        "\"shop\",\"'=HYPERLINK(\"\"x\"\");'@রিনা\",\"2026-03-01\",\"Payment: a;'-2+3\",\"\",\"\",\"\",\"50.00\",\"USD\"\r\n");
    }

    @Test
    void prometheusGetsTheVillagesFigures() throws Exception {
        server.startCpu();

        assertThat(server.get("/metrics", "Authorization", "Bearer " + ControllerFixture.TOKEN)
                        .body())
                .contains(
                        "# TYPE jonaki_load_kw gauge",
                        "jonaki_load_kw{microgrid=\"char\"} 1.5",
                        "jonaki_battery_soc{microgrid=\"char\"} 0.75",
                        "jvm_memory_used_bytes");
    }

    private HttpResponse<String> post(String what, String key, String body) {
        try {
            return server.send(
                    "POST",
                    "/api/v1/accounts/shop/" + what,
                    body,
                    "Authorization",
                    "Bearer " + ControllerFixture.TOKEN,
                    "Idempotency-Key",
                    key);
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
