package org.jonaki.systemtests;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.jonaki.testing.Needs;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** A headless Chromium that can reach nothing but loopback. Each step waits until the page lets it be taken. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;
    private final URI origin;

    Browser(URI origin) {
        this.origin = origin.resolve("/");
        var logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.SEVERE);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        var options = new ChromeOptions()
                .setBinary(Needs.program("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-component-update",
                        "--disable-background-networking")
                .addArguments(
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--no-proxy-server",
                        "--force-prefers-reduced-motion");
        options.setCapability("goog:loggingPrefs", logs);
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Needs.program("chromedriver").toFile())
                        .build(),
                options);
    }

    ChromeDriver driver() {
        return driver;
    }

    void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 740, "deviceScaleFactor", 1, "mobile", false));
    }

    /** As the browser's own settings would say it. */
    void prefer(String languages) {
        driver.executeCdpCommand(
                "Network.setExtraHTTPHeaders", Map.of("headers", Map.of("Accept-Language", languages)));
    }

    void setOffline(boolean offline) {
        driver.executeCdpCommand(
                "Network.emulateNetworkConditions",
                Map.of("offline", offline, "latency", 0, "downloadThroughput", -1, "uploadThroughput", -1));
    }

    void open(String path) {
        driver.get(origin.resolve(path).toString());
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    void click(String selector) {
        await().atMost(ofMinutes(1)).ignoreExceptions().untilAsserted(() -> {
            driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", find(selector));
            find(selector).click();
        });
    }

    void type(String selector, CharSequence text) {
        await().atMost(ofMinutes(1))
                .ignoreExceptions()
                .untilAsserted(() -> find(selector).sendKeys(text));
    }

    String text(String selector) {
        return ((String) driver.executeScript("return document.querySelector(arguments[0])?.innerText ?? ''", selector))
                .replace('\u00a0', ' ');
    }

    void awaitText(String selector, String... texts) {
        await().atMost(ofMinutes(2))
                .untilAsserted(() -> assertThat(text(selector)).contains(texts));
    }

    long width() {
        return (Long) driver.executeScript("return document.documentElement.scrollWidth");
    }

    /** Since it was last asked. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** The addresses that pages have asked for since it was last asked. */
    List<String> requests() throws IOException {
        var addresses = new ArrayList<String>();
        for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
            JsonNode message = new ObjectMapper().readTree(entry.getMessage()).path("message");
            if (message.path("method").asText().equals("Network.requestWillBeSent")
                    && message.at("/params/documentURL").asText().startsWith("http")) {
                addresses.add(message.at("/params/request/url").asText());
            }
        }
        return addresses;
    }

    @Override
    public void close() {
        driver.quit();
    }
}
