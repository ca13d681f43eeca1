package org.understudy.service.observation.intake;

import static org.springframework.http.MediaType.APPLICATION_JSON_VALUE;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.ObservationsApi;
import org.understudy.service.api.model.UploadPage;
import org.understudy.service.observation.StoredWithdrawals;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;

@RestController
@RequestMapping("/api/v1")
class UploadListController {
    private final Studies studies;
    private final StoredWithdrawals stored;

    UploadListController(Studies studies, StoredWithdrawals stored) {
        this.studies = studies;
        this.stored = stored;
    }

    @GetMapping(path = ObservationsApi.PATH_LIST_UPLOADS, produces = APPLICATION_JSON_VALUE)
    UploadPage listUploads(
            @PathVariable String study,
            @RequestParam(required = false) @Nullable Long after,
            @RequestParam(defaultValue = "100") @Min(1) @Max(10_000) int limit) {
        return stored.uploads(studies.require(study, Role.READER), after, limit);
    }
}
