package org.understudy.engine.training;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.UntrainableException;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Recipe;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.internal.response.Fallback;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.response.ResponseTrainer;
import org.understudy.engine.internal.response.TrainedOutputs;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelParts;

/** Trains a model on the calling thread. */
public final class Trainer {
    private static final int LEAST_POINTS_TO_DRAFT = 2000;
    private static final double SHARE_FOR_DRAFTS = 0.1;
    /** With this share of its time used, a training that is behind makes its fallback models. Most end sooner. */
    private static final double TIME_FOR_FALLBACKS = 1.0 / 3;
    /** The values that the first fallback models of all outputs may read together, unless they are very many. */
    private static final int FIRST_FALLBACK_VALUES = 600_000;
    /** What a point costs a fallback model besides its inputs, counted in inputs. */
    private static final int POINT_COST = 60;

    private static final int FALLBACK_GROWTH = 4;

    private final Dataset data;
    private final TrainingSettings settings;
    private final Recipe recipe;
    private final Watch watch;
    /** The best model so far of each output. */
    private final Map<Integer, Response> responses = new HashMap<>();

    private boolean hasFallbacks;
    private boolean warmStarted;
    private boolean stopped;
    private double done;

    /** Abandons the model under way. */
    private static final class Overdue extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private Trainer(Dataset data, TrainingSettings settings, Watch watch) {
        this.data = data;
        this.settings = settings;
        this.watch = watch;
        recipe = Recipes.of(settings);
    }

    /**
     * Trains each output that has data.
     *
     * @param warmStart an earlier model to go on from, which is much quicker; passed over if the data has changed much
     */
    public static Metamodel train(Dataset data, TrainingSettings settings, @Nullable Metamodel warmStart, Watch watch) {
        boolean comparable = warmStart != null
                && warmStart.space().equals(data.space())
                && warmStart.report().method().equals(settings.method().id());
        return new Trainer(data, settings, watch)
                .train(comparable && warmStart != null ? ModelParts.responses(warmStart) : Map.of());
    }

    private Metamodel train(Map<Integer, Response> earlier) {
        try {
            trainOutputs(earlier);
        } catch (Overdue e) {
            stopped = true;
        }
        if (stopped) {
            makeFallbacks();
        }
        if (responses.isEmpty()) {
            throw new UntrainableException(
                    "No run has a value for any output, so there is nothing to learn. Send runs that succeeded.");
        }
        progress(1);
        return ModelParts.assemble(
                data.space(),
                new TrainedOutputs(
                        settings.method().id(), data.points(), data.runs(), warmStarted, stopped, responses));
    }

    private void trainOutputs(Map<Integer, Response> earlier) {
        Progress whole = new Progress(this::shouldStop, this::progress, this::checkpoint);
        int outputs = data.space().outputs().size();
        // Where searches are slow every output gets a draft first, so that a time limit leaves none with a poor model.
        boolean drafting = settings.method() == Method.AUTO && outputs > 1 && data.points() >= LEAST_POINTS_TO_DRAFT;
        Progress first = drafting ? whole.between(0, SHARE_FOR_DRAFTS) : whole;
        List<Integer> drafted = new ArrayList<>();
        for (int output = 0; output < outputs && !stopped; output++) {
            ObservedPoints observed = new ObservedPoints(data, output, this::checkpoint);
            if (observed.size() == 0) {
                continue;
            }
            Progress progress = first.part(output, outputs);
            Optional<Response> updated = Optional.ofNullable(earlier.get(output))
                    .flatMap(response -> ResponseTrainer.update(observed, recipe, response, settings.seed(), progress));
            if (updated.isPresent()) {
                warmStarted = true;
                responses.put(output, updated.get());
            } else if (drafting) {
                drafted.add(output);
                keep(output, ResponseTrainer.draft(observed, Recipes::quickest, settings.seed(), progress));
            } else {
                keep(output, ResponseTrainer.search(observed, recipe, settings.seed(), progress));
            }
        }
        for (int at = 0; at < drafted.size() && !shouldStop(); at++) {
            Progress progress = whole.between(SHARE_FOR_DRAFTS, 1).part(at, drafted.size());
            ObservedPoints observed = new ObservedPoints(data, drafted.get(at), this::checkpoint);
            keep(drafted.get(at), ResponseTrainer.search(observed, recipe, settings.seed(), progress));
        }
    }

    private void keep(int output, Response searched) {
        Response standIn = responses.get(output);
        if (!stopped || standIn == null || Fallback.isBeatenBy(standIn, searched, recipe.standsAlone())) {
            responses.put(output, searched);
        }
    }

    /** The fallback models come before the model under way is finished, since only that can be done without. */
    private void checkpoint() {
        if (!hasFallbacks && (stopped || watch.timeUsed() > Math.max(TIME_FOR_FALLBACKS, done))) {
            makeFallbacks();
        }
        if (watch.isOverdue()) {
            throw new Overdue();
        }
    }

    /**
     * Gives every output that has no model a fallback, and then better ones from more points while there is time. The
     * searches never see them, so a training that ends in time after all is not changed by them.
     */
    private void makeFallbacks() {
        List<Integer> waiting = IntStream.range(0, data.space().outputs().size())
                .filter(output -> !responses.containsKey(output))
                .boxed()
                .toList();
        if (hasFallbacks || waiting.isEmpty()) {
            hasFallbacks = true;
            return;
        }
        hasFallbacks = true;
        Fallback fallback = new Fallback(data, settings.seed());
        int affordable =
                FIRST_FALLBACK_VALUES / waiting.size() / (data.space().inputs().size() + POINT_COST);
        int points = (int) Statistics.clamp(affordable, fallback.fewestPoints(), Fallback.MOST_POINTS);
        for (int output : waiting) {
            fallback.train(output, points).ifPresent(response -> responses.put(output, response));
        }
        while (points < Math.min(data.points(), Fallback.MOST_POINTS)) {
            points = Math.min(FALLBACK_GROWTH * points, Fallback.MOST_POINTS);
            for (int output : waiting) {
                if (shouldStop()) {
                    return;
                }
                fallback.train(output, points).ifPresent(response -> responses.put(output, response));
            }
        }
    }

    private boolean shouldStop() {
        stopped = stopped || watch.shouldStop();
        return stopped;
    }

    private void progress(double share) {
        if (share > done) {
            done = share;
            watch.progress(share);
        }
    }
}
