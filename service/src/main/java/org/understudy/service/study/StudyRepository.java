package org.understudy.service.study;

import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;

interface StudyRepository extends JpaRepository<StudyEntity, Long> {
    @Query("select s.id from StudyEntity s where s.name = :name")
    Optional<Long> findIdByName(String name);

    List<StudyEntity> findByIdInOrderByName(List<Long> ids);

    @Modifying
    @Query("delete from StudyEntity s where s.id = :id")
    int remove(long id);
}
