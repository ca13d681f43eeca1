package org.understudy.service.registry;

import java.util.List;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.ComparisonsApi;
import org.understudy.service.api.model.Comparison;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;

@RestController
class ComparisonsController implements ComparisonsApi {
    private final Studies studies;
    private final Comparisons comparisons;

    ComparisonsController(Studies studies, Comparisons comparisons) {
        this.studies = studies;
        this.comparisons = comparisons;
    }

    @Override
    public ResponseEntity<Comparison> compareModels(String name, List<String> references) {
        return ResponseEntity.ok(comparisons.compare(studies.require(name, Role.READER), references));
    }
}
