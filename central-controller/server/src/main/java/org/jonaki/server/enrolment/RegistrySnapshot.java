package org.jonaki.server.enrolment;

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
 * @param siteFile as the site file has it
 * @param sheddingOrder of the categories, as an operator has set it; empty for the file's
 * @param site the same, in that order, with the CPUs that have been approved and without those that are retired
 */
public record RegistrySnapshot(Site siteFile, Map<Id, EnrolledCpu> cpus, List<Id> sheddingOrder, Site site) {
    static RegistrySnapshot of(Site siteFile, Collection<EnrolledCpu> enrolledCpus, List<Id> order) {
        var byId = new TreeMap<Id, EnrolledCpu>();
        enrolledCpus.forEach(enrolled -> byId.put(enrolled.cpu(), enrolled));
        var siteCpus = new ArrayList<>(siteFile.cpus());
        var arrays = new ArrayList<Pv>();
        Set<Id> listed = siteCpus.stream().map(Cpu::id).collect(Collectors.toSet());
        for (EnrolledCpu enrolled : byId.values()) {
            if (enrolled.state() == EnrolledCpu.State.RETIRED) {
                siteCpus.removeIf(cpu -> cpu.id().equals(enrolled.cpu())
                        && cpu.sources().isEmpty()
                        && cpu.breakers().isEmpty());
            } else if (!listed.contains(enrolled.cpu()) && enrolled.approval().isPresent()) {
                siteCpus.add(enrolled.approval().get().cpuIn(siteFile, enrolled.cpu()));
                enrolled.approval().get().arrayIn(siteFile, enrolled.cpu()).ifPresent(arrays::add);
            }
        }
        return new RegistrySnapshot(
                siteFile,
                Collections.unmodifiableMap(new LinkedHashMap<>(byId)),
                order,
                siteFile.withCpus(siteCpus).withArrays(arrays).withCategoryOrder(order));
    }

    public Optional<EnrolledCpu> find(Id cpu) {
        return Optional.ofNullable(cpus.get(cpu));
    }

    /** Whether what a CPU says counts. One that has never joined can speak only through a bench's open broker. */
    boolean acceptsMessagesFrom(Id cpu) {
        EnrolledCpu enrolled = cpus.get(cpu);
        return enrolled == null || enrolled.state() == EnrolledCpu.State.APPROVED;
    }

    /** The customer of each CPU in the site that came by joining alone. */
    public Map<Id, String> joinedCustomers() {
        Set<Id> listed = siteFile.cpus().stream().map(Cpu::id).collect(Collectors.toSet());
        var customers = new HashMap<Id, String>();
        cpus.values().stream()
                .filter(enrolled -> !listed.contains(enrolled.cpu()))
                .forEach(enrolled -> enrolled.approval()
                        .flatMap(CpuApproval::customer)
                        .ifPresent(name -> customers.put(enrolled.cpu(), name)));
        return customers;
    }

    public TopicRules topicRules() {
        var rules = new HashMap<>(
                Map.of(TopicRules.controllerName(siteFile.id()), TopicRules.ClientRule.ofController(siteFile)));
        siteFile.ties()
                .forEach(tie -> rules.put(
                        TopicRules.bridgeName(tie.neighbour()),
                        TopicRules.ClientRule.ofBridge(siteFile, tie.neighbour())));
        cpus.values().stream()
                .filter(EnrolledCpu::mayConnect)
                .forEach(enrolled -> rules.put(
                        enrolled.certificateName(), TopicRules.ClientRule.ofCpu(siteFile.id(), enrolled.cpu())));
        return new TopicRules(rules);
    }

    RegistrySnapshot with(EnrolledCpu enrolled) {
        return of(
                siteFile,
                Stream.concat(cpus.values().stream(), Stream.of(enrolled)).toList(),
                sheddingOrder);
    }
}
