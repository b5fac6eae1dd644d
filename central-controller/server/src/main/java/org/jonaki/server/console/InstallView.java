package org.jonaki.server.console;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.Loop;
import org.jonaki.server.register.Member;
import org.jonaki.server.register.Registry;
import org.jonaki.server.register.Roll;

/**
 * The first step of the technician's guide.
 *
 * @param unfinished CPUs that wait for a technician, the latest to join first
 * @param awaited some of the site file's that are yet to join
 */
public record InstallView(List<Box> unfinished, List<String> awaited) {
    private static final int MOST_NAMED = 5;

    static InstallView of(Page page) throws IOException {
        Registry registry = page.village().registry();
        Roll roll = registry.register().roll();
        var unfinished = new ArrayList<Box>();
        for (Member member : roll.members().values().stream()
                .filter(one -> waits(one, registry))
                .sorted(Comparator.comparing(Member::joined).reversed())
                .limit(Sheet.ROWS)
                .toList()) {
            unfinished.add(new Box(member, page));
        }
        return new InstallView(
                unfinished,
                roll.file().cpus().stream()
                        .map(Cpu::id)
                        .filter(id -> roll.member(id).isEmpty())
                        .limit(MOST_NAMED)
                        .map(Id::text)
                        .toList());
    }

    private static boolean waits(Member member, Registry registry) {
        return member.state() == Member.State.APPROVED
                ? registry.liaison()
                        .saidBy(member, Loop.now())
                        .flatMap(Inventory::refusal)
                        .isPresent()
                : member.state() != Member.State.RETIRED;
    }
}
