package org.jonaki.protocol.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class JoinCodeTest {
    private static final String SECRET = "00112233445566778899";
    private static final String TEXT = "jonaki1/10.0.0.2,[fd00::2],hub.local:8443/" + "ab".repeat(16) + "/" + SECRET;

    @Test
    void isReadAsAChatAppOrATypistLeavesIt() {
        JoinCode code =
                JoinCode.parse("\u201C" + TEXT.toUpperCase(Locale.ROOT).replace("/", "/\u200B\r\n ") + "\u201D\u00A0");

        assertThat(code)
                .isEqualTo(new JoinCode(List.of("10.0.0.2", "[fd00::2]", "hub.local"), 8443, "ab".repeat(16), SECRET));
        assertThat(code.text()).isEqualTo(TEXT);
    }

    @Test
    void itsSecretIsInNoMessage() {
        assertThat(JoinCode.parse(TEXT).toString()).doesNotContain(SECRET);
        assertThatThrownBy(() -> JoinCode.parse(TEXT.replace("8443", "84430")))
                .hasMessageContaining("mistyped")
                .hasMessageNotContaining(SECRET);
        assertThatThrownBy(() -> JoinCode.parse(TEXT.substring(0, TEXT.length() - 1)))
                .hasMessageContaining("cut short");
    }
}
