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
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.server.broker.TopicRules;
import org.jonaki.server.broker.TopicRules.ClientRule;

/**
 * The registry at one moment. Immutable, so the control loop reads it without a lock.
 *
 * @param siteFile the site as its file has it
 * @param sheddingOrder the categories as an operator has ordered them; empty for the order in the file
 * @param site the site in force: in that order, with the approved CPUs and without the retired ones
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
                siteCpus.removeIf(cpu -> cpu.id().equals(enrolled.cpu()) && !hasEquipment(cpu));
            } else if (!listed.contains(enrolled.cpu()) && enrolled.approval().isPresent()) {
                siteCpus.add(enrolled.approval().get().cpuIn(siteFile, enrolled.cpu()));
                enrolled.approval().get().arrayIn(siteFile, enrolled.cpu()).ifPresent(arrays::add);
            }
        }
        Site site = siteFile.withCpus(siteCpus).withArrays(arrays).withCategoryOrder(order);
        return new RegistrySnapshot(siteFile, Collections.unmodifiableMap(new LinkedHashMap<>(byId)), order, site);
    }

    /** Such a CPU cannot be retired, since the plant needs it. */
    static boolean hasEquipment(Cpu cpu) {
        return !cpu.sources().isEmpty() || !cpu.breakers().isEmpty();
    }

    public Optional<EnrolledCpu> find(Id cpu) {
        return Optional.ofNullable(cpus.get(cpu));
    }

    /** A CPU that has never joined is accepted: it can only be on a test bench's open broker. */
    boolean acceptsMessagesFrom(Id cpu) {
        EnrolledCpu enrolled = cpus.get(cpu);
        return enrolled == null || enrolled.state() == EnrolledCpu.State.APPROVED;
    }

    /** The customer of each CPU that has joined and is not in the site file. */
    public Map<Id, String> joinedCustomers() {
        var customers = new HashMap<Id, String>();
        cpus.forEach((id, enrolled) ->
                enrolled.approval().flatMap(CpuApproval::customer).ifPresent(name -> customers.put(id, name)));
        siteFile.cpus().forEach(listed -> customers.remove(listed.id()));
        return customers;
    }

    public TopicRules topicRules() {
        var rules = new HashMap<String, ClientRule>();
        rules.put(TopicRules.controllerName(siteFile.id()), ClientRule.ofController(siteFile));
        for (Tie tie : siteFile.ties()) {
            rules.put(TopicRules.bridgeName(tie.neighbour()), ClientRule.ofBridge(siteFile, tie.neighbour()));
        }
        cpus.values().stream()
                .filter(EnrolledCpu::mayConnect)
                .forEach(one -> rules.put(one.certificateName(), ClientRule.ofCpu(siteFile.id(), one.cpu())));
        return new TopicRules(rules);
    }

    RegistrySnapshot with(EnrolledCpu enrolled) {
        var changed = new HashMap<>(cpus);
        changed.put(enrolled.cpu(), enrolled);
        return of(siteFile, changed.values(), sheddingOrder);
    }
}
