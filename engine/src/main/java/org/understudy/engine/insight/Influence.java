package org.understudy.engine.insight;

/**
 * One input's Sobol indices, as shares of an output's variance.
 *
 * @param firstOrder what the input causes alone
 * @param total what it has a part in, interactions included
 */
public record Influence(double firstOrder, double total) {
    static final Influence NONE = new Influence(0, 0);
}
