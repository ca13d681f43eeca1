package org.understudy.service.observation;

import java.math.BigDecimal;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;

/** What makes sense as a run, in any format. Each rule throws {@link BadValueException}. */
public final class RunRules {
    private static final int MAX_DIGITS = 40; // Parsing longer numbers is slow.

    private RunRules() {}

    public static long seed(String text) {
        return whole(text, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    public static int replication(String text) {
        return (int) whole(text, 0, Integer.MAX_VALUE);
    }

    public static int count(String text) {
        return (int) whole(text, 1, Integer.MAX_VALUE);
    }

    public static double variance(double value) {
        if (value < 0) {
            throw new BadValueException("is " + value + ", and a variance cannot be negative. Give zero or more.");
        }
        return value;
    }

    /** Checks that the fields fit together. */
    public static Run check(Space space, Run run) {
        double[] outputs = run.outputs();
        if (!run.failed() && allMissing(outputs)) {
            throw new BadValueException(
                    "has no output. Give at least one, or set failed to true if the run gave none.");
        }
        double[] variances = run.variances();
        if (variances == null) {
            return run;
        }
        if (allMissing(variances)) {
            return new Run(
                    run.inputs(),
                    outputs,
                    run.failed(),
                    run.seed(),
                    run.replication(),
                    run.count(),
                    null,
                    run.suggestion());
        }
        Integer count = run.count();
        if (count == null) {
            throw new BadValueException("has variances but no count. Set count to the number of runs summarised.");
        }
        for (int output = 0; output < outputs.length; output++) {
            if (!Double.isNaN(variances[output]) && Double.isNaN(outputs[output])) {
                throw new BadValueException("has a variance for " + name(space, output)
                        + " but no mean. Give the mean as the output, or leave the variance out.");
            }
            if (count == 1 && variances[output] > 0) {
                throw new BadValueException("has a variance of " + variances[output] + " for " + name(space, output)
                        + " but a count of 1. Correct the count, or leave the variance out.");
            }
        }
        return run;
    }

    private static String name(Space space, int output) {
        return Quoted.of(space.outputs().get(output).name());
    }

    public static boolean allMissing(double[] values) {
        for (double value : values) {
            if (!Double.isNaN(value)) {
                return false;
            }
        }
        return true;
    }

    /** Takes 3.0 for 3, as tables with gaps often write it. */
    private static long whole(String text, long min, long max) {
        if (text.length() > MAX_DIGITS) {
            throw notWhole(text, min, max);
        }
        long value;
        try {
            value = new BigDecimal(text).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw notWhole(text, min, max);
        }
        if (value < min || value > max) {
            throw notWhole(text, min, max);
        }
        return value;
    }

    private static BadValueException notWhole(String text, long min, long max) {
        return new BadValueException(
                "is " + Quoted.of(text) + ". Give a whole number from " + min + " to " + max + ".");
    }
}
