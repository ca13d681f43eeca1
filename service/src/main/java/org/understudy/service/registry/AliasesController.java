package org.understudy.service.registry;

import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.AliasesApi;
import org.understudy.service.api.model.Alias;
import org.understudy.service.api.model.AliasList;
import org.understudy.service.api.model.AliasMovePage;
import org.understudy.service.api.model.AliasTarget;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

@RestController
class AliasesController implements AliasesApi {
    private final Studies studies;
    private final Aliases aliases;

    AliasesController(Studies studies, Aliases aliases) {
        this.studies = studies;
        this.aliases = aliases;
    }

    @Override
    public ResponseEntity<AliasList> listAliases(String name) {
        return ResponseEntity.ok(new AliasList(aliases.list(studies.require(name, Role.READER))));
    }

    @Override
    public ResponseEntity<Alias> setAlias(String name, String alias, AliasTarget target) {
        Study study = studies.require(name, Role.CONTRIBUTOR);
        return ResponseEntity.ok(aliases.set(study, alias, target.getVersion(), target.getExpectedVersion()));
    }

    @Override
    public ResponseEntity<Void> deleteAlias(String name, String alias) {
        aliases.remove(studies.require(name, Role.CONTRIBUTOR), alias);
        return ResponseEntity.noContent().build();
    }

    @Override
    public ResponseEntity<Alias> rollBackAlias(String name, String alias) {
        return ResponseEntity.ok(aliases.rollBack(studies.require(name, Role.CONTRIBUTOR), alias));
    }

    @Override
    public ResponseEntity<AliasMovePage> listAliasHistory(
            String name, String alias, @Nullable Long after, Integer limit) {
        return ResponseEntity.ok(aliases.history(studies.require(name, Role.READER), alias, after, limit));
    }
}
