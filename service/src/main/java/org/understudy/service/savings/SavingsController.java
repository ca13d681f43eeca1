package org.understudy.service.savings;

import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.SavingsApi;
import org.understudy.service.api.model.Savings;
import org.understudy.service.registry.Finite;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

@RestController
class SavingsController implements SavingsApi {
    private final Studies studies;
    private final SavingsLedger ledger;
    private final StoredSavings stored;
    private final Auditor auditor;

    SavingsController(Studies studies, SavingsLedger ledger, StoredSavings stored, Auditor auditor) {
        this.studies = studies;
        this.ledger = ledger;
        this.stored = stored;
        this.auditor = auditor;
    }

    @Override
    public ResponseEntity<Savings> getSavings(String name) {
        Study study = studies.require(name, Role.READER);
        ledger.flush(study.id());
        FilterTotals totals = stored.totals(study.id());
        AuditFindings findings = auditor.findings(study, totals.audits());
        return ResponseEntity.ok(new Savings()
                .decisions(totals.decisions())
                .discarded(totals.discarded())
                .audits(totals.audits())
                .auditsCompleted(findings.completed())
                .wrongDiscards(findings.wrong())
                .wrongShare(Finite.orNull(findings.share()))
                .wrongShareAtMost(Finite.orNull(findings.shareAtMost())));
    }
}
