package org.understudy.client;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.Observation;
import org.understudy.client.model.Receipt;

/**
 * Stores runs in the background, in order and exactly once; thread-safe. A run is sent at once, and kept until the
 * service has committed it. Through an outage the stream keeps trying for as long as it is open.
 *
 * <p>A call that has to wait throws {@link UnavailableException} once an outage has lasted for the client's
 * {@code retryFor}, and can be repeated. If the service refuses an observation the stream stops there, and every later
 * call throws. Either way {@link #unacknowledged()} hands back the rest.
 */
public final class ObservationStream implements AutoCloseable {
    private final Outbox outbox;

    ObservationStream(Outbox outbox) {
        this.outbox = outbox;
    }

    /** Adds one run. An output may be left out or null. */
    public void observe(Map<String, ?> inputs, Map<String, ? extends @Nullable Number> outputs) {
        observe(Values.run(inputs, outputs));
    }

    /** Adds a run that gave no usable result. */
    public void observeFailure(Map<String, ?> inputs) {
        observe(Values.failedRun(inputs));
    }

    /** Adds one observation, waiting only while the buffer is full. If this throws, it was not added. */
    public void observe(Observation observation) {
        Values.checkObservation("", observation);
        outbox.add(Json.write(observation));
    }

    /** Waits until everything added before this call is committed. */
    public void flush() {
        outbox.flush();
    }

    /** How many observations are committed so far, with the service's warnings about them. */
    public Receipt receipt() {
        return outbox.receipt();
    }

    /**
     * The observations that the service has not confirmed, oldest first. After an outage it may hold some of them
     * nevertheless; calling {@link #close()} again finishes the stream without doubles.
     */
    public List<Observation> unacknowledged() {
        return outbox.unacknowledged().stream().map(Json::read).collect(Collectors.toList());
    }

    /** Returns only when everything is committed, and otherwise throws. */
    @Override
    public void close() {
        outbox.close();
    }
}
