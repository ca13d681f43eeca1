package org.understudy.client;

/** The simulator gave nothing to go on with. The cause is its own first exception, and the failed runs are stored. */
public final class SimulationFailedException extends UnderstudyException {
    private static final long serialVersionUID = 1L;

    SimulationFailedException(String detail, Throwable cause) {
        super(0, detail, cause);
    }
}
