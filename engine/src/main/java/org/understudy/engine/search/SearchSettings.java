package org.understudy.engine.search;

import java.util.List;
import java.util.function.Consumer;

/** One request for suggestions. Immutable; the same settings and state give the same advice. */
public final class SearchSettings {
    private final Strategy strategy;
    private int count = 1;
    private long seed = 1;
    private int replications;
    private List<Narrowing> narrowings = List.of();
    private List<Target> targets = List.of();
    private int levels;
    private int divisions = 2;
    private int neighbours = 100;
    private double deviation = 0.1;
    private boolean probabilistic;

    public SearchSettings(Strategy strategy) {
        this.strategy = strategy;
    }

    public Strategy strategy() {
        return strategy;
    }

    public int count() {
        return count;
    }

    public SearchSettings withCount(int value) {
        return with(copy -> copy.count = checked("count", value, 1, 1000));
    }

    public long seed() {
        return seed;
    }

    public SearchSettings withSeed(long value) {
        return with(copy -> copy.seed = value);
    }

    /** The runs to make of each point; 0 leaves that to the strategy. */
    public int replications() {
        return replications;
    }

    public SearchSettings withReplications(int value) {
        return with(copy -> copy.replications = checked("replications", value, 1, 10_000));
    }

    public List<Narrowing> narrowings() {
        return narrowings;
    }

    public SearchSettings withNarrowings(List<Narrowing> value) {
        return with(copy -> copy.narrowings = List.copyOf(value));
    }

    /** For the strategy of that name. */
    public List<Target> targets() {
        return targets;
    }

    /** For the calls that make no sense without any. */
    public List<Target> requireTargets() {
        if (targets.isEmpty()) {
            throw new InvalidSearchException("targets is empty. Give at least one output a min, a max or both.");
        }
        return targets;
    }

    public SearchSettings withTargets(List<Target> value) {
        return with(copy -> copy.targets = List.copyOf(value));
    }

    /** For a factorial design, the levels of each numeric input; 0 for as many as the count allows. */
    public int levels() {
        return levels;
    }

    public SearchSettings withLevels(int value) {
        return with(copy -> copy.levels = checked("levels", value, 2, 1000));
    }

    /** For the strategies that work by region, the parts that each numeric input is cut into. */
    public int divisions() {
        return divisions;
    }

    public SearchSettings withDivisions(int value) {
        return with(copy -> copy.divisions = checked("divisions", value, 2, 100));
    }

    /** For local search, the candidates that the model ranks. */
    public int neighbours() {
        return neighbours;
    }

    public SearchSettings withNeighbours(int value) {
        return with(copy -> copy.neighbours = checked("neighbours", value, 1, 10_000));
    }

    /** For local search, the standard deviation of a move, as a share of each input's range. */
    public double deviation() {
        return deviation;
    }

    public SearchSettings withDeviation(double value) {
        if (!(value > 0 && value <= 1)) {
            throw new InvalidSearchException(
                    "deviation is " + value + ". Give a share of the range, above 0 and at most 1.");
        }
        return with(copy -> copy.deviation = value);
    }

    /** For local search, whether a neighbour is drawn by its rank and not simply the best taken. */
    public boolean probabilistic() {
        return probabilistic;
    }

    public SearchSettings withProbabilistic(boolean value) {
        return with(copy -> copy.probabilistic = value);
    }

    private SearchSettings with(Consumer<SearchSettings> change) {
        SearchSettings copy = new SearchSettings(strategy);
        copy.count = count;
        copy.seed = seed;
        copy.replications = replications;
        copy.narrowings = narrowings;
        copy.targets = targets;
        copy.levels = levels;
        copy.divisions = divisions;
        copy.neighbours = neighbours;
        copy.deviation = deviation;
        copy.probabilistic = probabilistic;
        change.accept(copy);
        return copy;
    }

    private static int checked(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InvalidSearchException(
                    name + " is " + value + ". Give a number from " + least + " to " + most + ".");
        }
        return value;
    }
}
