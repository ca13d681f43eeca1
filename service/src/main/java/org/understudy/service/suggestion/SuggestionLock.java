package org.understudy.service.suggestion;

import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.service.study.Study;

/** Lets one request at a time, across replicas, change what a study has handed out. */
@Component
public class SuggestionLock {
    private final SearchQueue queue;
    private final Reservations reservations;
    private final TransactionTemplate transactions;

    SuggestionLock(SearchQueue queue, Reservations reservations, PlatformTransactionManager manager) {
        this.queue = queue;
        this.reservations = reservations;
        transactions = new TransactionTemplate(manager);
    }

    /** Does the work in one transaction. */
    public <T> T holding(Study study, Supplier<T> work) {
        return queue.take(
                new SearchQueue.Lane(study.id(), true),
                timeout -> Objects.requireNonNull(transactions.execute(status -> {
                    reservations.lock(study, timeout);
                    return work.get();
                })));
    }
}
