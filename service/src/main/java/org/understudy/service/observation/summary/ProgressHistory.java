package org.understudy.service.observation.summary;

import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Service;
import org.understudy.service.api.model.Improvement;
import org.understudy.service.api.model.Progress;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns;
import org.understudy.service.study.Study;

/** Finds the observations that beat all before them. */
@Service
public class ProgressHistory {
    private static final int MOST = 1000;
    private static final long CACHE_BYTES = 8 << 20;

    private final DataSnapshots extents;
    private final IncrementalCache<Book> books;

    ProgressHistory(StoredRuns runs, DataSnapshots extents) {
        this.extents = extents;
        books = new IncrementalCache<>(runs, CACHE_BYTES, extent -> new Book(extent.study()));
    }

    /** Of the observations in use. One that failed, or breaks a constraint or a requirement, sets no record. */
    public Progress of(Study study) {
        return books.read(extents.of(study), (book, seen) -> new Progress(book.runs, List.copyOf(book.records)));
    }

    private static final class Book implements IncrementalCache.Digest {
        private final RunScore merit;
        private final List<Improvement> records = new ArrayList<>();
        private double least = Double.POSITIVE_INFINITY;
        private long runs;

        Book(Study study) {
            merit = new RunScore(study, study.requireObjective());
        }

        @Override
        public void add(long number, Run run) {
            runs += run.runs();
            double cost = run.failed() ? Double.NaN : merit.cost(run.inputs(), run.outputs());
            if (cost < least) {
                least = cost;
                if (records.size() == MOST) {
                    thin();
                }
                records.add(new Improvement(runs, number, merit.value(cost)));
            }
        }

        @Override
        public long bytes() {
            return 4096 + 100L * records.size();
        }

        private void thin() {
            for (int i = 0; i < MOST / 2; i++) {
                records.set(i, records.get(2 * i));
            }
            records.subList(MOST / 2, MOST).clear();
        }
    }
}
