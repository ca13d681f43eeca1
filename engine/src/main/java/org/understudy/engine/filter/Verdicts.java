package org.understudy.engine.filter;

import java.util.List;

/**
 * A decision for each point.
 *
 * @param best the value that they were held against
 * @param threshold where the sigma rule cuts; NaN under the risk rule
 */
public record Verdicts(double best, double threshold, List<Decision> decisions) {}
