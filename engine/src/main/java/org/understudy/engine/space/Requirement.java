package org.understudy.engine.space;

import org.understudy.engine.Internal;

/** Limits that an output's expected value must keep to, with at least this probability. A missing limit is infinite. */
@Internal
public record Requirement(String output, double min, double max, double probability) {}
