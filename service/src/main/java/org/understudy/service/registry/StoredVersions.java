package org.understudy.service.registry;

import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.repository.Repository;

interface StoredVersions extends Repository<StoredVersion, Long> {
    StoredVersion save(StoredVersion version);

    Optional<StoredVersion> findByStudyIdAndNumber(long studyId, int number);

    Optional<StoredVersion> findFirstByStudyIdOrderByNumberDesc(long studyId);

    List<StoredVersion> findByStudyIdAndNumberLessThanOrderByNumberDesc(long studyId, int number, Limit limit);
}
