package org.understudy.client;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.understudy.client.model.FilterDecision;
import org.understudy.client.model.FilterRequest;
import org.understudy.client.model.StudyDetails;

/**
 * An evaluation function for any optimiser, which simulates a point only if the filter finds it worthwhile. Made by
 * {@link Study#filtered}; thread-safe if the simulator is.
 */
public final class FilteredObjective {
    private final Study study;
    private final Runner runner;
    private final FilterRequest options;
    // Starts anywhere, so that another process or a later search does not repeat these runs.
    private final AtomicLong seedNumber =
            new AtomicLong(ThreadLocalRandom.current().nextLong());
    private final AtomicLong runs = new AtomicLong();
    private final AtomicLong runsSaved = new AtomicLong();
    private volatile OptionalDouble penalty = OptionalDouble.empty();

    FilteredObjective(Study study, Simulator simulator, FilterRequest options) {
        if (!Definitions.orEmpty(options.getPoints()).isEmpty()) {
            throw Values.invalid("points is not empty. Leave it out, and pass each point to evaluate.");
        }
        Values.checkFilterOptions(options);
        this.study = study;
        this.options = Json.copy(options, FilterRequest.class);
        StudyDetails details = study.details();
        Purpose purpose = Purpose.optimizing(details);
        // One number must mean the same whether a run or the model gave it.
        if (purpose.objectives.size() > 1 || purpose.objectives.get(0).getQuantile() != null) {
            throw new ConflictException(
                    0,
                    "Study \"" + study.name() + "\" has "
                            + (purpose.objectives.size() > 1 ? "several objectives" : "a quantile as its objective")
                            + ", which one number from one run cannot stand for. Use optimize, or filter and observe.",
                    null);
        }
        this.runner = new Runner(details, purpose, simulator);
    }

    /**
     * Has {@link #evaluate} return this for a run that failed, so that the optimiser goes on. The run is still stored as
     * failed, and the model never learns the penalty.
     *
     * @param value worse than any real objective: high if the study minimises, low if it maximises. It may be infinite
     * @return this object
     */
    public FilteredObjective penalty(double value) {
        if (Double.isNaN(value)) {
            throw Values.invalid("The penalty is NaN. Give a value that is worse than any real objective.");
        }
        penalty = OptionalDouble.of(value);
        return this;
    }

    /**
     * The study's objective at a point: from a new run, which is stored, or else the model's prediction. The sign is
     * the study's own, so negate a maximised objective for an optimiser that only minimises.
     *
     * @throws SimulationFailedException if the run failed and there is no {@link #penalty}; it is stored as failed
     * @throws UnacknowledgedRunsException if the run could not be stored
     */
    public double evaluate(Map<String, ?> inputs) {
        Point point = Point.of(inputs);
        FilterRequest question = Json.copy(options, FilterRequest.class).points(List.of(point));
        FilterDecision decision = study.filter(question).getDecisions().get(0);
        Double predicted = decision.getPredicted();
        if (!decision.getSimulate() && predicted != null) {
            runsSaved.incrementAndGet();
            return predicted;
        }
        Run run = runner.run(point, Seeds.numbered(seedNumber.getAndIncrement()), null);
        if (run.failure instanceof InterruptedException) {
            throw Failures.interrupted((InterruptedException) run.failure);
        }
        runs.incrementAndGet();
        store(run);
        if (run.failure != null) {
            Throwable failure = run.failure;
            return penalty.orElseThrow(
                    () -> new SimulationFailedException("The run at " + point + " failed with " + failure, failure));
        }
        return run.objectives.get(0);
    }

    /** The evaluations that were simulated, with audits and failed runs. */
    public long runs() {
        return runs.get();
    }

    /** The evaluations that the model answered. */
    public long runsSaved() {
        return runsSaved.get();
    }

    private void store(Run run) {
        // An interruption that came during the run must not cost its result.
        boolean interrupted = Thread.interrupted();
        try {
            study.store(List.of(run.observation), run.key);
        } catch (UnderstudyException e) {
            throw new UnacknowledgedRunsException(List.of(run.observation), e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
