package org.jonaki.server.register;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.server.broker.TopicRules;

/**
 * The register at one moment. Immutable, so the control loop reads it without waiting for anyone.
 *
 * @param file as the site file has it
 * @param order of the categories, as an operator has set it; empty for the file's
 * @param site the same, in that order, with the CPUs that have been approved and without those that are retired
 */
public record Roll(Site file, Map<Id, Member> members, List<Id> order, Site site) {
    static Roll of(Site file, Collection<Member> members, List<Id> order) {
        var byId = new TreeMap<Id, Member>();
        members.forEach(member -> byId.put(member.cpu(), member));
        var cpus = new ArrayList<>(file.cpus());
        var arrays = new ArrayList<Pv>();
        Set<Id> listed = cpus.stream().map(Cpu::id).collect(Collectors.toSet());
        for (Member member : byId.values()) {
            if (member.state() == Member.State.RETIRED) {
                cpus.removeIf(cpu -> cpu.id().equals(member.cpu())
                        && cpu.sources().isEmpty()
                        && cpu.breakers().isEmpty());
            } else if (!listed.contains(member.cpu()) && member.approval().isPresent()) {
                cpus.add(member.approval().get().cpuIn(file, member.cpu()));
                member.approval().get().arrayIn(file, member.cpu()).ifPresent(arrays::add);
            }
        }
        return new Roll(
                file,
                Collections.unmodifiableMap(new LinkedHashMap<>(byId)),
                order,
                file.withCpus(cpus).withArrays(arrays).withCategoryOrder(order));
    }

    public Optional<Member> member(Id cpu) {
        return Optional.ofNullable(members.get(cpu));
    }

    /** Whether what a CPU says counts. One that has never joined can speak only through a bench's open broker. */
    boolean heeds(Id cpu) {
        Member member = members.get(cpu);
        return member == null || member.state() == Member.State.APPROVED;
    }

    /** The customer of each CPU in the site that came by joining alone. */
    public Map<Id, String> newcomers() {
        Set<Id> listed = file.cpus().stream().map(Cpu::id).collect(Collectors.toSet());
        var customers = new HashMap<Id, String>();
        members.values().stream()
                .filter(member -> !listed.contains(member.cpu()))
                .forEach(member -> member.approval()
                        .flatMap(Approval::customer)
                        .ifPresent(name -> customers.put(member.cpu(), name)));
        return customers;
    }

    public TopicRules rules() {
        var rules = new HashMap<>(Map.of(TopicRules.controllerOf(file.id()), TopicRules.Rule.ofController(file)));
        file.ties()
                .forEach(tie -> rules.put(
                        TopicRules.bridgeFrom(tie.neighbour()), TopicRules.Rule.ofBridge(file, tie.neighbour())));
        members.values().stream()
                .filter(Member::mayConnect)
                .forEach(member -> rules.put(member.holder(), TopicRules.Rule.ofCpu(file.id(), member.cpu())));
        return new TopicRules(rules);
    }

    Roll with(Member member) {
        return of(
                file,
                Stream.concat(members.values().stream(), Stream.of(member)).toList(),
                order);
    }
}
