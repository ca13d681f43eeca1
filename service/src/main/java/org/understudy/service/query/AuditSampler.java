package org.understudy.service.query;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import org.understudy.service.api.model.FilterDecision;
import org.understudy.service.api.model.FilterReply;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.savings.Audit;
import org.understudy.service.savings.Baseline;
import org.understudy.service.savings.SavingsLedger;
import org.understudy.service.study.Study;

/** Lets a random share of the filter's rejects through, and enters its decisions in the ledger. */
@Component
class AuditSampler {
    private final SavingsLedger ledger;
    private final ObservationCounts counts;

    AuditSampler(SavingsLedger ledger, ObservationCounts counts) {
        this.ledger = ledger;
        this.counts = counts;
    }

    FilterReply apply(Study study, QueryBatch batch, FilterReply reply, double share, Supplier<Baseline> baseline) {
        List<FilterDecision> decisions = reply.getDecisions();
        long lastObservation = counts.latest(study.id());
        List<FilterDecision> drawn = new ArrayList<>();
        List<Audit> audits = new ArrayList<>();
        int rejected = 0;
        for (int point = 0; point < decisions.size(); point++) {
            FilterDecision decision = decisions.get(point);
            if (!decision.getSimulate()) {
                rejected++;
                if (ThreadLocalRandom.current().nextDouble() < share) {
                    drawn.add(decision);
                    audits.add(new Audit(batch.point(point), baseline.get(), lastObservation));
                }
            }
        }
        // An audit that cannot be remembered would only waste a run, so that point stays discarded.
        int noted = ledger.note(study.id(), decisions.size(), rejected, audits);
        for (FilterDecision decision : drawn.subList(0, noted)) {
            decision.simulate(true)
                    .audit(true)
                    .reason(decision.getReason() + " Simulate it all the same, as an audit of the filter.");
        }
        return reply;
    }

    void keptAll(Study study, int points) {
        ledger.note(study.id(), points, 0, List.of());
    }
}
