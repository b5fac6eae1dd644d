package org.jonaki.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.simulator.realtime.TemporaryFolder;
import org.jonaki.testing.TestHttp;

/** Measures the built demo through a real browser. docs/performance.md has the command and the figures. */
final class ConsoleBenchmark {
    private static final List<String> LAUNCH = List.of("deploy/bin/jonaki", "demo");
    private static final int STARTS = 3;
    private static final int CHANGES = 20;

    /** Has the plant changed, and resolves to the milliseconds until the page shows it. */
    private static final String CHANGE = """
const [mishap, mended, done] = arguments;
const shown = () => mishap === 'cloud'
                ? parseFloat(document.querySelector('.flow .battery.in .value')?.textContent) > 2
                : document.getElementById('verdict').innerText.includes('has tripped');
// At a random point of the controller's and the page's periods.
setTimeout(() => {
  const began = performance.now();
  fetch('/api/v1/demo/mishaps', {method: 'POST', body: JSON.stringify({mishap, mended}),
      headers: {'X-CSRF-Token': document.getElementById('page').dataset.csrf}});
  const watch = setInterval(() => shown() !== mended && (clearInterval(watch), done(Math.round(performance.now() - began))), 10);
}, 1000 + 1000 * Math.random());""";

    private ConsoleBenchmark() {}

    public static void main(String[] args) throws Exception {
        for (int start = 1; start <= STARTS; start++) {
            long began = System.nanoTime();
            try (var folder = TemporaryFolder.create();
                    var demo = new DemoProcess(LAUNCH, folder.path())) {
                demo.awaitEveryCpu();
                System.out.printf("ready, with every CPU online: %.1f s%n", (System.nanoTime() - began) / 1e9);
                if (start == STARTS) {
                    browse(demo);
                }
            }
        }
        browseAThousand();
    }

    private static void browse(DemoProcess demo) {
        try (var browser = new Browser(demo.link())) {
            browser.open(demo.link().toString());
            await().until(() -> browser.count("canvas") == 1);
            System.out.println(
                    "first page with its chart, bytes: "
                            + browser.driver()
                                    .executeScript(
                                            "return performance.getEntries().reduce((sum, one) => sum + (one.transferSize ?? 0), 0)"));
            for (String fault : List.of("genset-trip", "cloud")) {
                LongSummaryStatistics ms = IntStream.range(0, CHANGES)
                        .mapToLong(change -> (Long) browser.driver().executeAsyncScript(CHANGE, fault, change % 2 == 1))
                        .summaryStatistics();
                System.out.printf(
                        "%s, from the plant to the page: mean %.0f ms, at most %d ms%n",
                        fault, ms.getAverage(), ms.getMax());
            }
        }
    }

    /** Its CPUs have not joined, and so are all offline. */
    private static void browseAThousand() throws Exception {
        Site site = SiteFile.parse(new TextFile("site.yaml", """
format: 1
name: A thousand
timezone: UTC
sources: [{id: battery, kind: battery, capacity_kwh: 100, max_charge_kw: 40, max_discharge_kw: 40}]
cpus: [{id: plant, sources: [battery]}, {id: house, count: 1000, categories: [lighting, fans, tv]}]
"""));
        try (var folder = TemporaryFolder.create();
                var controller = new CentralController(new ControllerSettings(
                        site,
                        folder.path(),
                        ControllerSettings.Web.onLoopback(0, 0),
                        new ControllerSettings.Embedded(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)),
                        Optional.of(DemoProcess.TOKEN),
                        TimeScale.REAL_TIME,
                        InstantSource.system(),
                        InstantSource.system()))) {
            for (String page : List.of("/", "/cpus", "/cpus?q=house+99", "/money?q=house+99")) {
                HttpRequest request = TestHttp.request(controller.address().resolve(page))
                        .header("Authorization", "Bearer " + DemoProcess.TOKEN)
                        .build();
                long[] ms = new long[50];
                for (int round = 0; round < ms.length; round++) {
                    long began = System.nanoTime();
                    assertThat(DemoProcess.HTTP
                                    .send(request, HttpResponse.BodyHandlers.ofString())
                                    .statusCode())
                            .isEqualTo(200);
                    ms[round] = (System.nanoTime() - began) / 1_000_000;
                }
                Arrays.sort(ms);
                System.out.printf("%s with 1,000 CPUs: median %d ms%n", page, ms[ms.length / 2]);
            }
        }
    }
}
