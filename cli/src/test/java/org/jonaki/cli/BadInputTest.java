package org.jonaki.cli;

import static org.jonaki.cli.Run.jonaki;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A command that took its input would serve for ever, hence the time limit. */
@Timeout(60)
class BadInputTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            demo --series absent.csv | absent.csv: no such file
            demo --site absent.yaml | absent.yaml: no such file
            demo --speed 0 | --speed must be
            demo --speed NaN | --speed must be
            demo --port 70000 | --port is 70000
            demo --start teatime | must be like 18:30
            controller --data absent | Run jonaki controller init
            controller --site examples/sites/demo.yaml --broker http://x | --broker
            controller --site examples/sites/demo.yaml --broker tcp://127.0.0.1:1 --mqtt-port 2 | which --broker replaces
            agent --config absent.yaml | absent.yaml: no such file
            device read --tcp 127.0.0.1:1 --profile kettle | eastron-sdm230
            device read --tcp 127.0.0.1:1 --profile sunspec --unit 300 | --unit is 300
            check examples | examples
            sim run absent.yaml | absent.yaml: no such file
            sim run examples/scenarios/genset-trip.yaml --step 1 | --step is "1", but must be a time with its unit
            sim run examples/scenarios/genset-trip.yaml --out pom.xml | pom.xml: cannot be made a folder
            sim campaign --seeds 0 | --seeds is 0
            sim serve --cpu nobody | --cpu is "nobody"
            sim serve --rtu /absent/tty | /absent/tty: cannot be opened
            """)
    void isRefusedInOneLine(String command, String cause) {
        jonaki((Object[]) command.split(" ")).assertRefused(cause);
    }

    @Test
    void aWrongSiteFileIsNamedByLine() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("examples/sites/demo.yaml")));
        int line = lines.indexOf("    min_soc: 0.2");
        lines.set(line, "    min_soc: 20");
        Path site = Files.write(folder.resolve("site.yaml"), lines);

        jonaki("demo", "--site", site).assertRefused("site.yaml:" + (line + 1) + ":", "min_soc is 20", "0.2?");
    }
}
