package org.jonaki.agent.profile;

/** A condition on the value of a named point. */
public record PointCondition(String point, ValueCondition condition) {}
