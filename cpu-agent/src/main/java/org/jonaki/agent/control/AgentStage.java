package org.jonaki.agent.control;

/**
 * One stage of the agent's cycle. It keeps its own timers, and reaches other stages only through the decisions. A later
 * stage may replace what an earlier one decided, such as its orders, so their order in {@link AgentControl} matters.
 */
interface AgentStage {
    void run(ProcessImage image, AgentDecisions decisions);

    /**
     * Runs after {@link #run} has thrown. It carries out this stage's part in any stop, by the shortest way, and never
     * starts or closes anything. By default the stage's last decisions stand.
     */
    default void failSafe(ProcessImage image, AgentDecisions decisions) {}
}
