package org.understudy.engine.training;

/** Refuses an option outside its limits, by its name in the API. */
final class OptionLimits {
    private OptionLimits() {}

    static int whole(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    name + " is " + value + ". Use a whole number from " + least + " to " + most + ".");
        }
        return value;
    }

    static double real(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(
                    name + " is " + value + ". Use a number from " + least + " to " + most + ".");
        }
        return value;
    }
}
