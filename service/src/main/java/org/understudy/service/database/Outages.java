package org.understudy.service.database;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;

/** Lets background work wait for a database that is unreachable, rather than throw away what it has done. */
@Component
public class Outages {
    private static final Duration PAUSE = Duration.ofSeconds(1); // Spares a struggling database.
    private static final int TRIES = 5; // Enough for a deadlock or a lost connection.

    private final ConnectionGate gate;

    Outages(DataSource pool) {
        gate = ConnectionGate.of(pool);
    }

    /** Repeats a step that is safe to repeat: for as long as the database is unreachable, and a few times otherwise. */
    public <T> T retryUntilReachable(Supplier<T> step, BooleanSupplier giveUp) {
        int failures = 0;
        while (true) {
            try {
                return step.get();
            } catch (DataAccessException | TransactionException e) {
                failures = gate.isShut() ? 0 : failures + 1;
                if (failures >= TRIES || giveUp.getAsBoolean()) {
                    throw e;
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }
}
