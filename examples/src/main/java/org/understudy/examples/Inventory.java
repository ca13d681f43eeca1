package org.understudy.examples;

import java.util.SplittableRandom;

/**
 * The single-product (s, S) inventory system of Law and Kelton, Simulation Modeling and Analysis (1991). At the start
 * of each month, a stock below s is ordered up to S. Demand that cannot be met waits for the next delivery.
 *
 * @param reorderPoint s
 * @param orderUpTo S
 * @param setupCost the fixed cost of an order; 32 in the book
 * @param shortageCost the cost of one item backlogged for a month; 5 in the book
 */
public record Inventory(int reorderPoint, int orderUpTo, double setupCost, double shortageCost) {
    private static final int MONTHS = 120;
    private static final int INITIAL_STOCK = 60;
    private static final double ITEM_COST = 3;
    private static final double HOLDING_COST = 1;
    private static final double MONTHS_BETWEEN_DEMANDS = 0.1;
    private static final int[] EQUALLY_LIKELY_DEMANDS = {1, 2, 2, 3, 3, 4};

    public Inventory {
        if (orderUpTo < reorderPoint) {
            throw new IllegalArgumentException(
                    "orderUpTo is " + orderUpTo + ". Give at least the reorder point, " + reorderPoint + ".");
        }
    }

    /** A policy under the book's costs. */
    public Inventory(int reorderPoint, int orderUpTo) {
        this(reorderPoint, orderUpTo, 32, 5);
    }

    /** One run of ten years: the average cost of a month. A seed gives every policy the same demands and delays. */
    public double simulate(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long stock = INITIAL_STOCK;
        double cost = 0;
        double nextDemand = untilNextDemand(random);
        for (int month = 0; month < MONTHS; month++) {
            // A delivery takes half a month to a month, so at most one order is ever open.
            double delay = random.nextDouble(0.5, 1);
            long ordered = stock < reorderPoint ? orderUpTo - stock : 0;
            double delivery = ordered > 0 ? month + delay : Double.POSITIVE_INFINITY;
            cost += ordered > 0 ? setupCost + ITEM_COST * (double) ordered : 0;
            for (double now = month; now < month + 1; ) {
                double next = Math.min(month + 1, Math.min(nextDemand, delivery));
                cost += (next - now) * (double) stock * (stock >= 0 ? HOLDING_COST : -shortageCost);
                now = next;
                if (delivery <= now) {
                    stock += ordered;
                    delivery = Double.POSITIVE_INFINITY;
                }
                if (nextDemand <= now) {
                    stock -= EQUALLY_LIKELY_DEMANDS[random.nextInt(EQUALLY_LIKELY_DEMANDS.length)];
                    nextDemand += untilNextDemand(random);
                }
            }
        }
        return cost / MONTHS;
    }

    /** The mean of several runs, with consecutive seeds. */
    public double meanCost(long firstSeed, int runs) {
        double sum = 0;
        for (int run = 0; run < runs; run++) {
            sum += simulate(firstSeed + run);
        }
        return sum / runs;
    }

    private static double untilNextDemand(SplittableRandom random) {
        return MONTHS_BETWEEN_DEMANDS * random.nextExponential();
    }
}
