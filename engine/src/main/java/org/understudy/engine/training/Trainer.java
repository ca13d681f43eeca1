package org.understudy.engine.training;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.fit.Pace;
import org.understudy.engine.internal.response.Observed;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.response.ResponseTrainer;
import org.understudy.engine.internal.response.Trained;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelParts;

/** Trains a model on the calling thread. */
public final class Trainer {
    private final Watch watch;
    private boolean stopped;
    private double done;

    private Trainer(Watch watch) {
        this.watch = watch;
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
        return new Trainer(watch)
                .train(
                        data,
                        settings,
                        comparable && warmStart != null ? ModelParts.responses(warmStart) : Map.of());
    }

    private Metamodel train(Dataset data, TrainingSettings settings, Map<Integer, Response> earlier) {
        Pace whole = new Pace(this::shouldStop, this::progress);
        int outputs = data.space().outputs().size();
        Map<Integer, Response> responses = new HashMap<>();
        boolean warmStarted = false;
        for (int output = 0; output < outputs; output++) {
            Observed observed = new Observed(data, output);
            if (observed.size() > 0) {
                Pace pace = whole.part(output, outputs);
                Optional<Response> updated = Optional.ofNullable(earlier.get(output))
                        .flatMap(response -> update(observed, settings, response, pace));
                warmStarted |= updated.isPresent();
                responses.put(
                        output,
                        updated.orElseGet(
                                () -> ResponseTrainer.search(observed, Recipes.of(settings), settings.seed(), pace)));
            }
        }
        if (responses.isEmpty()) {
            throw new UntrainableException(
                    "No run has a value for any output, so there is nothing to learn. Send runs that succeeded.");
        }
        progress(1);
        return ModelParts.assemble(
                data.space(),
                new Trained(settings.method().id(), data.points(), data.runs(), warmStarted, stopped, responses));
    }

    /** A warm start is only a shortcut, and may come from an imported file, so its failure must not block training. */
    private static Optional<Response> update(
            Observed observed, TrainingSettings settings, Response earlier, Pace pace) {
        try {
            return ResponseTrainer.update(observed, Recipes.of(settings), earlier, settings.seed(), pace);
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            return Optional.empty();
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
