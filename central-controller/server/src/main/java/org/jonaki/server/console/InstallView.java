package org.jonaki.server.console;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.enrolment.EnrolledCpu;
import org.jonaki.server.enrolment.EnrolmentServices;
import org.jonaki.server.enrolment.RegistrySnapshot;

/**
 * The first step of the technician's guide.
 *
 * @param unfinished CPUs that wait for a technician, the latest to join first
 * @param awaited some of the site file's that are yet to join
 */
public record InstallView(List<InstallGuideView> unfinished, List<String> awaited) {
    private static final int MAX_AWAITED_SHOWN = 5;

    static InstallView of(ConsolePage page, EnrolmentServices enrolment) throws IOException {

        RegistrySnapshot enrolled = enrolment.registry().snapshot();
        var unfinished = new ArrayList<InstallGuideView>();
        for (EnrolledCpu cpu : enrolled.cpus().values().stream()
                .filter(cpu -> needsTechnician(cpu, enrolment))
                .sorted(Comparator.comparing(EnrolledCpu::joined).reversed())
                .limit(PagedList.PAGE_SIZE)
                .toList()) {
            unfinished.add(new InstallGuideView(cpu, page, enrolment));
        }
        return new InstallView(
                unfinished,
                enrolled.siteFile().cpus().stream()
                        .map(Cpu::id)
                        .filter(id -> enrolled.find(id).isEmpty())
                        .limit(MAX_AWAITED_SHOWN)
                        .map(Id::text)
                        .toList());
    }

    private static boolean needsTechnician(EnrolledCpu cpu, EnrolmentServices enrolment) {
        return cpu.state() == EnrolledCpu.State.APPROVED
                ? enrolment
                        .inbound()
                        .inventoryOf(cpu, PeriodicLoop.now())
                        .flatMap(Inventory::refusal)
                        .isPresent()
                : cpu.state() != EnrolledCpu.State.RETIRED;
    }
}
