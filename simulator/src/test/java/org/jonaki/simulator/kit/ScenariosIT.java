package org.jonaki.simulator.kit;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Shows how to run a folder of scenario files as tests. */
class ScenariosIT {
    @TestFactory
    List<DynamicTest> everyExampleScenarioPasses() throws IOException {
        return Scenarios.in("examples/scenarios");
    }
}
