package org.understudy.service.sharing;

import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.access.Caller;
import org.understudy.service.api.AuditApi;
import org.understudy.service.api.model.AuditTrailPage;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;

@RestController
class AuditController implements AuditApi {
    private final Studies studies;
    private final AuditTrail audit;

    AuditController(Studies studies, AuditTrail audit) {
        this.studies = studies;
        this.audit = audit;
    }

    @Override
    public ResponseEntity<AuditTrailPage> listAuditTrail(@Nullable Long after, Integer limit) {
        Caller.current().requireAdministrator();
        return ResponseEntity.ok(audit.page(null, after, limit));
    }

    @Override
    public ResponseEntity<AuditTrailPage> listStudyAuditTrail(String study, @Nullable Long after, Integer limit) {
        return ResponseEntity.ok(audit.page(studies.require(study, Role.READER).id(), after, limit));
    }
}
