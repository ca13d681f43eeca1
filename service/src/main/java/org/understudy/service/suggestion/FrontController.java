package org.understudy.service.suggestion;

import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.FrontsApi;
import org.understudy.service.api.model.Front;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;

@RestController
class FrontController implements FrontsApi {

    private final Studies studies;
    private final BestDesigns designs;

    FrontController(Studies studies, BestDesigns designs) {
        this.studies = studies;
        this.designs = designs;
    }

    @Override
    public ResponseEntity<Front> getFront(String study, Integer count) {
        return ResponseEntity.ok(designs.front(studies.require(study, Role.READER), count));
    }
}
