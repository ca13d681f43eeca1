package org.understudy.service.sharing;

import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.MembersApi;
import org.understudy.service.api.model.Member;
import org.understudy.service.api.model.MemberList;
import org.understudy.service.api.model.RoleAssignment;
import org.understudy.service.api.model.Visibility;
import org.understudy.service.study.Role;

@RestController
class MembersController implements MembersApi {
    private final Members members;

    MembersController(Members members) {
        this.members = members;
    }

    @Override
    public ResponseEntity<MemberList> listMembers(String study) {
        return ResponseEntity.ok(new MemberList().members(members.list(study)));
    }

    @Override
    public ResponseEntity<Member> setMember(String study, String user, RoleAssignment role) {
        String stored = members.set(study, user, Role.named(role.getRole().getValue()));
        return ResponseEntity.ok(new Member().user(stored).role(role.getRole()));
    }

    @Override
    public ResponseEntity<Void> removeMember(String study, String user) {
        members.remove(study, user);
        return ResponseEntity.noContent().build();
    }

    @Override
    public ResponseEntity<Visibility> setVisibility(String study, Visibility visibility) {
        members.setOpenToAll(study, visibility.getOpenToAll());
        return ResponseEntity.ok(visibility);
    }
}
