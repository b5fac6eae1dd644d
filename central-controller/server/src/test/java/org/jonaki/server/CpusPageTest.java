package org.jonaki.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.people.Role;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

class CpusPageTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @AutoClose("quit")
    private ChromeDriver browser;

    @AutoClose
    private Stand stand;

    @Test
    void aTechnicianWithAPhoneMakesACodeAndApprovesTheCpuThatScansIt(@TempDir Path data) throws Exception {
        browser = Chromium.start();
        stand = new Stand(data);
        Chromium.becomeAPhone(browser);
        Chromium.signIn(browser, stand, Role.TECHNICIAN);
        browser.findElement(By.linkText("CPUs")).click();
        await().ignoreExceptions().until(() -> Chromium.shown(browser).contains("shop"));
        find("#invite button").click();

        JoinCode code =
                JoinCode.parse(await().ignoreExceptions().until(() -> scanned(find("#code img")), text -> true));
        assertThat(find("#code code").getText()).isEqualTo("jonaki agent join " + code.text());
        Box box = Box.joining(stand.controller(), code);
        try (Link link = box.link(stand.controller().broker())) {
            var meter = new Inventory.Device(
                    new Id("meter"), new Id("pzem-016"), new Inventory.Tcp("127.0.0.1:502", true), 1, MARKUP);
            await().until(() -> {
                link.send(new Inventory(
                        Stand.SITE.id(), box.id(), box.id(), List.of(meter), Optional.empty(), Optional.empty()));
                return Chromium.shown(browser).contains(MARKUP);
            });
            assertThat(Chromium.width(browser)).isLessThanOrEqualTo(360);
            find("[data-cpu=cpu-1] [data-category=heavy]").sendKeys("24\n");
            await().until(() -> Chromium.shown(browser).contains("Not done: customer"));
            find("[data-cpu=cpu-1] [name=customer]").sendKeys(MARKUP + "\n");

            await().until(() -> Chromium.shown(browser).contains("taking settings"));
        }
        assertThat(find("[data-cpu=cpu-1] h3 b").getText()).isEqualTo(MARKUP);
        assertThat(stand.json("GET", "cpus/cpu-1", "").get("feeder").asText()).isEqualTo("north");
        assertThat(stand.json("GET", "cpus/cpu-1/settings", "").get("text").asText())
                .contains("{category: \"heavy\", pin: 24}");
    }

    private WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static String scanned(WebElement picture) throws Exception {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(picture.getScreenshotAs(OutputType.BYTES)));
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        return new QRCodeReader()
                .decode(new BinaryBitmap(
                        new HybridBinarizer(new RGBLuminanceSource(image.getWidth(), image.getHeight(), pixels))))
                .getText();
    }
}
